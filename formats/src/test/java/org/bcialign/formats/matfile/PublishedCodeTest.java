package org.bcialign.formats.matfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the outputs of the authors' MATLAB code. */
class PublishedCodeTest {
    private static final double TOLERANCE = 1e-8;
    /** The code lists the second class's filters from the weakest to the strongest. */
    private static final int[] FILTER_ORDER = {0, 1, 2, 5, 4, 3};

    @ParameterizedTest
    @CsvSource({"csp, false", "rcsp, true"})
    void spatialFiltersGiveTheSameFeatures(String name, boolean withLabels) throws IOException {
        ReferenceInputs file = new ReferenceInputs();
        Training training =
                file.training(file.covariances("Cs"), file.covariances("Ct"), withLabels ? file.labelled() : 0);
        Step step = ReferenceInputs.fit(name + "(log=10)", training).step();
        for (String[] side : new String[][] {{"Cs", "_source"}, {"Ct", "_target"}}) {
            Matrix features = ((Features) step.apply(file.covariances(side[0]))).vectors();
            assertClose(Rows.columns(features, FILTER_ORDER), file.matrix(name + side[1]), TOLERANCE);
        }
    }

    @ParameterizedTest
    @CsvSource({"war, war(variant=published)", "owar, owar", "owar, owar(variant=published)"})
    void adaptationRegularisationGivesTheSameWeights(String name, String stage) throws IOException {
        ReferenceInputs file = new ReferenceInputs();
        Features target = file.features("rcsp_target");
        Step step = ReferenceInputs.fit(stage, file.training(file.features("rcsp_source"), target, file.labelled()))
                .step();
        double[] weights = ((Decisions) step.apply(new Features(Matrix.identity(6)))).scores();
        assertClose(weights, file.matrix(name + "_weights").values(), TOLERANCE);
        Decisions decisions = (Decisions) step.apply(target);
        assertThat(IntStream.range(file.labelled(), target.size())
                        .map(decisions::predicted)
                        .toArray())
                .isEqualTo(file.labels(name + "_labels"));
    }

    @Test
    void mektGivesTheSameEmbeddingsUpToSignAndScale() throws IOException {
        ReferenceInputs file = new ReferenceInputs();
        Training training = file.training(file.features("Fs"), file.features("Ft"), 0);
        Step step = ReferenceInputs.fit("mekt", training).step();
        Matrix ours = Matrix.stack(List.of(
                step.applyToSource(training.sources().get(0)).features(),
                ((Features) step.apply(file.features("Ft"))).vectors()));
        Matrix theirs = Matrix.stack(List.of(file.matrix("mekt_source"), file.matrix("mekt_target")));
        assertClose(ReferenceInputs.withoutSignAndScale(ours), ReferenceInputs.withoutSignAndScale(theirs), TOLERANCE);
    }
}
