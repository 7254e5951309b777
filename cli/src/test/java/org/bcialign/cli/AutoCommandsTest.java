package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bcialign.api.Study;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default pipeline on real EEG, against pyRiemann's best. */
class AutoCommandsTest {
    @TempDir
    Path folder;

    @Test
    void evaluateBeatsTheBestFixedPipelineOnMotorImagery() {
        double gain = 0;
        for (String name : List.of("physionet-hands", "physionet-fists-feet")) {
            Path out = folder.resolve(name);
            Cli.run("evaluate", Shared.study(name), "--out", out).succeeded();
            List<Map<String, String>> scores = Cli.table(out.resolve("scores.csv"));
            assertThat(Cli.column(scores, "pipeline")).containsOnly("auto");
            gain += (mean(scores, "accuracy") - mean(peer(name, "ra-ts-lr"), "accuracy")) / 2;
        }
        assertThat(gain).isGreaterThan(0.02);
    }

    @Test
    void aP300ModelIsCalibratedFindsTheRareClassAndAbstains() {
        Path study = Shared.study("gtec-p300");
        Path model = folder.resolve("model");
        assertThat(Cli.run("train", study, "--exclude", "S2", "--out", model)
                        .succeeded()
                        .out())
                .startsWith("Trained auto");
        Path out = folder.resolve("all.csv");
        List<Path> files = Study.open(study).files("S2");
        Cli.run("predict", model, files, "--adapt", "causal", "--out", out).succeeded();
        List<Map<String, String>> all = Cli.table(out);
        List<Map<String, String>> targets = where(all, "label", "target");
        List<Map<String, String>> others = where(all, "label", "nontarget");
        double peerAuc = mean(where(peer("gtec-p300", "ea-xdawn-slda"), "subject", "S2"), "auc");
        assertThat(auc(Cli.numbers(targets, "score"), Cli.numbers(others, "score")))
                .isGreaterThan(peerAuc + 0.02);
        assertThat(accuracy(targets)).isGreaterThan(0.7);
        assertThat(accuracy(others)).isGreaterThan(0.7);
        assertThat(all)
                .as("The chosen class is the more probable one")
                .allMatch(row ->
                        row.get("predicted").equals("target") == (Double.parseDouble(row.get("p_target")) > 0.5));

        assertThat(Cli.run("predict", model, files, "--adapt", "causal", "--abstain", "0.9", "--out", out)
                        .succeeded()
                        .out())
                .contains("abstained on");
        List<Map<String, String>> cautious = Cli.table(out);
        assertThat(Cli.column(cautious, "p_target")).isEqualTo(Cli.column(all, "p_target"));
        assertThat(Cli.column(where(cautious, "flag", "unsure"), "predicted")).containsOnly("");
        // The classes have equal priors, so being common does not make a non-target sure.
        assertThat(where(cautious, "flag", "").size())
                .isEqualTo(Arrays.stream(Cli.numbers(all, "p_target"))
                        .filter(p -> p >= 0.9 || p <= 0.1)
                        .count())
                .isGreaterThan(all.size() / 5);
        assertThat(accuracy(where(cautious, "flag", "")))
                .as("What --abstain 0.9 promises")
                .isGreaterThan(0.9);
        assertThat(Cli.refusal("predict", model, files, "--abstain", "80", "--out", out))
                .contains("from 0 to 1, as in 0.8");
    }

    private static List<Map<String, String>> peer(String study, String pipeline) {
        return where(Cli.table(Shared.path("reference/" + study + ".csv")), "pipeline", pipeline);
    }

    private static List<Map<String, String>> where(List<Map<String, String>> rows, String column, String value) {
        return rows.stream().filter(row -> row.get(column).equals(value)).toList();
    }

    private static double mean(List<Map<String, String>> rows, String column) {
        return Arrays.stream(Cli.numbers(rows, column)).average().orElseThrow();
    }

    private static double accuracy(List<Map<String, String>> rows) {
        return rows.stream()
                .mapToInt(row -> row.get("predicted").equals(row.get("label")) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static double auc(double[] positive, double[] negative) {
        return Arrays.stream(positive)
                .flatMap(high -> Arrays.stream(negative).map(low -> high > low ? 1 : 0))
                .average()
                .orElseThrow();
    }
}
