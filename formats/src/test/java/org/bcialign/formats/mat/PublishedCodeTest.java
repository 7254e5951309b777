package org.bcialign.formats.mat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.classify.Rows;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Link;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the outputs of the authors' MATLAB code. */
class PublishedCodeTest {
    private static final double TOLERANCE = 1e-8;
    /** The code lists the second class's filters from the weakest to the strongest. */
    private static final int[] FILTER_ORDER = {0, 1, 2, 5, 4, 3};

    private MatFile file;
    private int labelled;

    @org.junit.jupiter.api.BeforeEach
    void open() throws IOException {
        file = new MatFile(Shared.path("reference/published-code.mat"), Notices.IGNORE);
        labelled = (int) matrix("labelled").get(0, 0);
    }

    @ParameterizedTest
    @CsvSource({"csp, false", "rcsp, true"})
    void spatialFiltersGiveTheSameFeatures(String name, boolean withLabels) throws IOException {
        Training training = training(covariances("Cs"), covariances("Ct"), withLabels ? labelled : 0);
        Step step = fit(name + "(log=10)", Kind.COVARIANCES, training).step();
        for (String[] side : new String[][] {{"Cs", "_source"}, {"Ct", "_target"}}) {
            Matrix features = ((Features) step.apply(covariances(side[0]))).vectors();
            assertClose(Rows.columns(features, FILTER_ORDER), matrix(name + side[1]), TOLERANCE);
        }
    }

    @ParameterizedTest
    @CsvSource({"war, war(variant=published)", "owar, owar", "owar, owar(variant=published)"})
    void adaptationRegularisationGivesTheSameWeights(String name, String stage) throws IOException {
        Features target = new Features(matrix("rcsp_target"));
        Step step = fit(stage, Kind.FEATURES, training(new Features(matrix("rcsp_source")), target, labelled))
                .step();
        double[] weights = ((Decisions) step.apply(new Features(Matrix.identity(6)))).scores();
        assertClose(weights, matrix(name + "_weights").values(), TOLERANCE);
        Decisions decisions = (Decisions) step.apply(target);
        assertThat(IntStream.range(labelled, target.size())
                        .map(decisions::predicted)
                        .toArray())
                .isEqualTo(labels(name + "_labels"));
    }

    @Test
    void mektGivesTheSameEmbeddingsUpToSignAndScale() throws IOException {
        Features target = new Features(matrix("Ft"));
        Training training = training(new Features(matrix("Fs")), target, 0);
        Step step = fit("mekt", Kind.FEATURES, training).step();
        Matrix ours = Rows.unit(Matrix.stack(List.of(
                        step.applyToSource(training.sources().get(0)).features(),
                        ((Features) step.apply(target)).vectors()))
                .transpose());
        Matrix theirs = Rows.unit(Matrix.stack(List.of(matrix("mekt_source"), matrix("mekt_target")))
                .transpose());
        assertClose(Rows.scaled(ours, Rows.signs(ours)), Rows.scaled(theirs, Rows.signs(theirs)), TOLERANCE);
    }

    private static FittedStage fit(String text, Kind takes, Training training) {
        Link link = Link.parse(text, takes);
        return FittedStage.of(link, link.stage().fit(training, link.options()));
    }

    private Training training(Data source, Data target, int known) throws IOException {
        int[] labels = labels("yt");
        Arrays.fill(labels, known, labels.length, Domain.UNLABELLED);
        return new Training(
                List.of(new Domain("source", "", source, labels("ys"))),
                Optional.of(new Domain("target", "", target, labels)),
                List.of("first", "second"),
                0,
                Notices.IGNORE);
    }

    private int[] labels(String name) throws IOException {
        return Arrays.stream(matrix(name).values())
                .mapToInt(label -> label > 0 ? 1 : 0)
                .toArray();
    }

    private Covariances covariances(String name) throws IOException {
        return new Covariances(file.numbers(name).pages(0, 1, 2));
    }

    private Matrix matrix(String name) throws IOException {
        return file.numbers(name).pages(0, 1, 2).get(0);
    }
}
