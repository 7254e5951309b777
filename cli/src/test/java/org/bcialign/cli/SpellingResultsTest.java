package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Letters and bits per minute from evaluate, on simulated spellers. */
class SpellingResultsTest {
    @TempDir
    Path folder;

    private List<Map<String, String>> spelling(Path study, Object... flags) {
        assertThat(Cli.run(
                                "evaluate",
                                study,
                                "--pipeline",
                                "ea-xdawn-slda",
                                List.of(flags),
                                "--out",
                                folder.resolve("out"))
                        .succeeded()
                        .out())
                .contains("bits/min");
        return Cli.table(folder.resolve("out/spelling.csv"));
    }

    @ParameterizedTest
    @CsvSource({"3, 3, 9", "2, 5, 10", "0, 6, 6"})
    void anyGridIsFoundAndScoredByWolpawsFormula(int rows, int columns, int cells) throws IOException {
        List<Map<String, String>> table = spelling(SimulatedSpeller.write(folder, rows, columns));
        assertThat(Cli.column(table, "sequences")).hasSize(12).startsWith("1", "2", "3", "4");
        assertThat(Cli.column(table, "letters")).containsOnly("8");
        double[] right = Cli.numbers(table, "right");
        assertThat(right[3] + right[7] + right[11]).isGreaterThan(2.5).isGreaterThan(right[0] + right[4] + right[8]);
        for (int i = 0; i < right.length; i++) {
            double p = right[i];
            double nats = Math.log(cells) + p * Math.log(p) + (p == 1 ? 0 : (1 - p) * Math.log((1 - p) / (cells - 1)));
            double minutes = (i % 4 + 1) * (rows + columns) * SimulatedSpeller.INTERVAL / 60;
            assertThat(Cli.numbers(table, "bits_per_minute")[i]).isCloseTo(nats / Math.log(2) / minutes, within(1e-9));
        }
    }

    @Test
    void aStatedIntervalCountsAndEarlyStoppingSavesSequences() throws IOException {
        Path study = SimulatedSpeller.write(folder, 3, 3);
        double measured = Cli.numbers(spelling(study, "--sequences", 4), "bits_per_minute")[0];
        Files.writeString(study, "flash-interval: 0.125\n", StandardOpenOption.APPEND);
        List<Map<String, String>> table = spelling(study, "--sequences", 4, "--confidence", 0.9);
        assertThat(Cli.numbers(table, "bits_per_minute")[0]).isCloseTo(2 * measured, within(1e-9));
        assertThat(table.get(1)).containsEntry("confidence", "0.9").containsEntry("sequences", "");
        assertThat(Cli.numbers(table, "mean_sequences")[1]).isLessThan(4);
        assertThat(Cli.refusal("evaluate", study, "--sequences", 5)).contains("only 4 sequences");
    }

    @Test
    void aStudyWithoutStimuliCannotBeSpelt() {
        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 2, 8, 4);
        assertThat(Cli.refusal("evaluate", study, "--sequences", 5)).contains("which row or column");
    }
}
