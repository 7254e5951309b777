package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Alphabet;
import org.bcialign.core.speller.Layout;
import org.bcialign.core.speller.Softmax;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The speller that learns from its grid, on real EEG. */
class SpellerCommandsTest {
    private static final int FLASHES_PER_LETTER = 180;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"eeg3_1, T3OF", "eeg3_2, 6MK_"})
    void theBuiltInModelSpellsBci2000sRunsAndSoDoTheSumsOfItsScores(String name, String text) {
        Path run = Shared.path("data/bci2000/" + name + ".dat");
        Path out = folder.resolve("flashes.csv");
        assertThat(Cli.run("replay", "builtin:speller", run, "--speller", "6x6", "--out", out)
                        .succeeded()
                        .out())
                .contains("Spelt: " + text, "Corrected: " + text);
        double[] scores = Cli.numbers(Cli.table(out), "score");
        int[] stimuli = Recordings.read(run, ReadOptions.DEFAULT, Notices.IGNORE).events().stream()
                .mapToInt(Event::stimulus)
                .filter(stimulus -> stimulus > 0)
                .toArray();
        double[][] sums = new double[text.length()][12];
        IntStream.range(0, scores.length).forEach(i -> sums[i / FLASHES_PER_LETTER][stimuli[i] - 1] += scores[i]);
        Layout layout = new Layout(6, 6, false);
        assertThat(Alphabet.of(6, 6, Optional.empty())
                        .text(Arrays.stream(sums)
                                .map(letter -> layout.cell(Softmax.best(layout.perCell(letter))))
                                .toList()))
                .isEqualTo(text);
    }

    @Test
    void newPeopleAreSpeltWithSourcesAndWithNone() {
        Path out = folder.resolve("out");
        List<String> flags = List.of("--pipeline", "auto", "untrained", "--sequences", "5");
        Cli.run("evaluate", Shared.study("akimpech-p300"), flags, "--out", out).succeeded();
        List<Map<String, String>> table = Cli.table(out.resolve("spelling.csv"));
        assertThat(mean(table, "auto", "right")).isGreaterThan(mean(table, "untrained", "right") + 0.03);
        assertThat(mean(table, "untrained", "right")).isGreaterThanOrEqualTo(0.72);
        assertThat(mean(table, "untrained", "right_corrected")).isGreaterThan(mean(table, "untrained", "right"));
    }

    private static double mean(List<Map<String, String>> table, String pipeline, String column) {
        return table.stream()
                .filter(row -> row.get("pipeline").equals(pipeline))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .average()
                .orElseThrow();
    }
}
