package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bcialign.api.Study;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainPredictTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "physionet-hands,S042,ea-csp-lda,offline",
        "physionet-hands,S042,ra(reference=rest)-mdm,causal",
        "physionet-hands,S042,ra-mekt-slda,offline",
        "gtec-p300,S2,ea-xdawn-slda,causal"
    })
    void predictGivesTheDecisionsOfEvaluate(String name, String subject, String pipeline, String adapt) {
        Path study = Shared.study(name);
        Path model = folder.resolve("model");
        Cli.run("evaluate", study, "--pipeline", pipeline, "--adapt", adapt, "--out", folder)
                .succeeded();
        Cli.run("train", study, "--pipeline", pipeline, "--exclude", subject, "--out", model)
                .succeeded();
        Cli.run(
                        "predict",
                        model,
                        Study.open(study).files(subject),
                        "--adapt",
                        adapt,
                        "--out",
                        folder.resolve("new.csv"))
                .succeeded();
        List<Map<String, String>> evaluated = Cli.table(folder.resolve("predictions.csv")).stream()
                .filter(row -> row.get("subject").equals(subject))
                .toList();
        List<Map<String, String>> predicted = Cli.table(folder.resolve("new.csv"));
        assertThat(predicted).isNotEmpty();
        for (String column : List.of("file", "trial", "onset", "label", "predicted")) {
            assertThat(Cli.column(predicted, column)).isEqualTo(Cli.column(evaluated, column));
        }
        assertClose(Cli.numbers(predicted, "score"), Cli.numbers(evaluated, "score"), 1e-12);
        assertThat(Cli.run("inspect", model).succeeded().out())
                .contains(pipeline)
                .doesNotContain(subject);
    }

    @Test
    void badInputLeavesNoOutput() throws IOException {
        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 2, 10, 4);
        Path recording = folder.resolve("motor-imagery/sim1.edf");
        Path out = folder.resolve("out/result");
        assertThat(Cli.refusal("train", study, "--pipeline", "mdm", "--exclude", "nobody", "--out", out))
                .contains("no subject 'nobody'", "sim1, sim2");
        assertThat(Cli.refusal("train", study, "--pipeline", "mdm", "--out", recording))
                .contains("one of the inputs");
        assertThat(Cli.refusal("train", study, "--pipeline", "ra(reference=rest)-mdm", "--out", out))
                .contains("the study has none");
        assertThat(Cli.refusal("predict", study, recording, "--out", out)).contains("not a bcialign model");
        assertThat(Cli.refusal("inspect", folder.resolve("absent"))).contains("absent", "no such file");
        assertThat(Cli.refusal("evaluate", study, "--pipelin", "mdm")).contains("--pipeline");
        Files.writeString(study, Files.readString(study).replace("right: 2", "right: 7"));
        assertThat(Cli.refusal("evaluate", study, "--pipeline", "mdm", "--out", out))
                .contains("no usable training trial of class 'right'");
        assertThat(out.getParent()).doesNotExist();
    }
}
