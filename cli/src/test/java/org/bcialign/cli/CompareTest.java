package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that exchange MAT-files, on what the authors' published code computed and on real covariances. */
class CompareTest {
    @TempDir
    Path folder;

    @Test
    void thePublishedCspDiffersByItsLogarithmAlone() {
        Program natural = published("csp-lda");
        assertThat(natural.status()).isEqualTo(1);
        assertThat(natural.out()).contains("The first stage that differs is csp", "0.434294", "log against log10");
        assertThat(published("csp(log=10)-lda").succeeded().out()).containsPattern("csp_target .* ok");
    }

    @Test
    void thePublishedRcspAgreesOnlyWithItsLabelledTrials() {
        assertThat(published("rcsp(log=10)-lda", "--labelled", 8).succeeded().out())
                .containsPattern("rcsp_source .* ok");
        assertThat(published("rcsp(log=10)-lda", "--labelled", 6).status()).isEqualTo(1);
    }

    @Test
    void findsAScriptsOwnNamesAndTarget() {
        Path study = Shared.study("physionet-hands");
        Cli.run("align", study, "--method", "ea", "--out", folder).succeeded();
        List<Object> compare = List.of("compare", study, "--against", folder.resolve("S015.mat"), "--pipeline");
        assertThat(Cli.refusal(compare, "ea-csp-lda")).contains("X (64 x 480 x 45 double)", "ea_target", "--map");
        assertThat(Cli.refusal(compare, "ea-csp-lda", "--map", "ea_traget=X")).contains("Did you mean 'ea_target'");
        assertThat(Cli.run(compare, "ea-csp-lda", "--map", "ea_target=X", "--target", "S015")
                        .succeeded()
                        .out())
                .contains("from S001, S042 to S015", "Nothing was saved of: cov, csp, lda");
        assertThat(Cli.run(compare, "ea-csp-lda", "--map", "ea_target=X").status())
                .isEqualTo(1);
    }

    @Test
    void covariancesClassifyAcrossTheTwoSessionsOfOneFile() throws IOException {
        Path study = Files.writeString(folder.resolve("a09.yaml"), """
                paradigm: motor-imagery
                files: %s
                mat: {covariances: data.data, labels: data.labels, sessions: {T: data.idxTraining, E: data.idxTest}}
                classes: {left: 1, right: 2, feet: 3, tongue: 4}
                filter: none
                """.formatted(Setting.quote(
                Shared.path("data/bci-iv-2a-A09-covariances.mat").toString())));
        Cli.run("evaluate", study, "--pipeline", "ra-mdm", "--protocol", "cross-session", "--out", folder)
                .succeeded();
        List<Map<String, String>> scores = Cli.table(folder.resolve("scores.csv"));
        assertThat(Cli.column(scores, "session")).containsExactly("T", "E");
        assertThat(Cli.column(scores, "trials")).containsOnly("288");
        assertThat(Arrays.stream(Cli.numbers(scores, "accuracy"))).allMatch(accuracy -> accuracy > 0.7);
        assertThat(numbers(folder.resolve("scores.mat"), "scores.accuracy")).isEqualTo(Cli.numbers(scores, "accuracy"));
    }

    @Test
    void aModelAndItsPredictionsExportAsMatFiles() {
        Path model = folder.resolve("hands.model");
        Cli.run("train", Shared.study("physionet-hands"), "--pipeline", "ea-csp-lda", "--out", model)
                .succeeded();
        for (String out : List.of("p.csv", "p.mat")) {
            Cli.run("predict", model, Shared.handRuns("S042").get(0), "--out", folder.resolve(out))
                    .succeeded();
        }
        assertThat(numbers(folder.resolve("p.mat"), "predictions.probabilities(:,2)"))
                .isEqualTo(Cli.numbers(Cli.table(folder.resolve("p.csv")), "p_right"));
        assertThat(Cli.refusal("export", model, "--to", "matlab", "--out", model))
                .contains("one of the inputs");
        assertThat(Cli.refusal("export", model, "--to", "matlb", "--out", folder.resolve("model.mat")))
                .contains("Did you mean 'matlab'");
        Cli.run("export", model, "--to", "matlab", "--out", folder.resolve("model.mat"))
                .succeeded();
        TrainedModel trained = ModelFile.read(model);
        assertThat(numbers(folder.resolve("model.mat"), "model.stages(3).learnt.filters(2,:)"))
                .isEqualTo(trained.pipeline()
                        .stages()
                        .get(2)
                        .state()
                        .matrix("filters")
                        .row(1));
    }

    private static double[] numbers(Path file, String variable) {
        return MatFile.read(
                file, Notices.IGNORE, root -> root.at(variable).numbers().values());
    }

    private static Program published(String pipeline, Object... more) {
        Path file = Shared.path("reference/published-code.mat");
        return Cli.run("compare", file, "--pipeline", pipeline, "--against", file, List.of(more));
    }
}
