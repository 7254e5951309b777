package org.bcialign.formats.matfile;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.testing.Shared;

/** The real trials of published-code.mat, as a stage gets them. */
final class ReferenceInputs {
    private final MatFile file;

    ReferenceInputs() throws IOException {
        file = new MatFile(Shared.path("reference/published-code.mat"), Notices.IGNORE);
    }

    static FittedStage fit(String stage, Training training) {
        ConfiguredStage link =
                ConfiguredStage.parse(stage, training.sources().get(0).data().kind());
        return new Pipeline(stage, List.of(link)).fitStage(0, training);
    }

    /** Each column at length 1 and with its largest entry positive, as rows. */
    static Matrix withoutSignAndScale(Matrix embedding) {
        Matrix columns = Rows.unit(embedding.transpose());
        return Rows.scaled(columns, Rows.signs(columns));
    }

    int labelled() throws IOException {
        return (int) matrix("labelled").get(0, 0);
    }

    Training training(Data source, Data target, int known) throws IOException {
        int[] labels = labels("yt");
        Arrays.fill(labels, known, labels.length, Domain.UNLABELLED);
        return new Training(
                List.of(new Domain("source", "", source, labels("ys"))),
                Optional.of(new Domain("target", "", target, labels)),
                List.of("first", "second"),
                0,
                Notices.IGNORE);
    }

    int[] labels(String name) throws IOException {
        return Arrays.stream(matrix(name).values())
                .mapToInt(label -> label > 0 ? 1 : 0)
                .toArray();
    }

    Covariances covariances(String name) throws IOException {
        return new Covariances(file.numbers(name).pages(0, 1, 2));
    }

    Features features(String name) throws IOException {
        return new Features(matrix(name));
    }

    Matrix matrix(String name) throws IOException {
        return file.numbers(name).matrix();
    }
}
