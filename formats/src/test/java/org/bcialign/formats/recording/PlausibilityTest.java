package org.bcialign.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Read;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlausibilityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        250   | 10    | 10   | 0.1   |
        250   | 1e-5  | 10   | 0.1   |
        2     | 10    | 10   | 0.1   | too slow
        83333 | 10    | 0    | 0     | too fast
        20000 | 10    | 0    | 0     | too short
        250   | 1e4   | 10   | 0.1   | raw counts
        250   | 1e-11 | 10   | 0.1   | volts twice
        250   | 10    | 900  | 0.004 | events a second
        250   | 10    | 10   | 100   | in samples or milliseconds
        """)
    void whatNoEegHasIsNamedWithItsLikelyCause(double rate, double size, int events, double apart, String cause) {
        Random random = new Random(1);
        List<String> warnings = warnings(Recording.continuous(
                "",
                List.of("C3", "C4"),
                rate,
                Matrix.of(2, 1000, (row, i) -> size * random.nextGaussian()),
                IntStream.range(0, events)
                        .mapToObj(i -> new Event("1", 0, i * apart))
                        .toList()));
        assertThat(warnings).hasSize(cause == null ? 0 : 1).allMatch(warning -> warning.contains(cause));
    }

    @Test
    void codesAndTimesThatPassForEegAreNamedAndCodesCanBeChosen() {
        Random random = new Random(1);
        Recording recording = Recording.continuous(
                "",
                List.of("C3", "cue", "clock"),
                250,
                Matrix.of(3, 1000, (row, i) -> row == 0 ? random.nextGaussian() : row == 1 ? Math.floorDiv(i, 400) : i),
                List.of());
        assertThat(String.join("\n", warnings(recording))).contains("trigger: \"cue\"", "clock only ever rises");
        Recording chosen = Triggers.added(recording, ReadOptions.parse("trigger: CUE"), Notices.IGNORE);
        assertThat(chosen.events()).containsExactly(new Event("1", 0, 1.6), new Event("2", 0, 3.2));
        assertThat(chosen.isEeg("cue")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "a.cnt, x, Neuroscan",
        "a.pkl, x, never opened",
        "a.eeg, EEG-1100A, Nihon Kohden",
        "a.dat, PAR1, to_csv",
        "a.x, {}, JSON"
    })
    void anUnknownFormatIsNamedWithAWayToConvertIt(String name, String start, String advice, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), start);
        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining(advice);
    }

    private static List<String> warnings(Recording recording) {
        List<String> warnings = new ArrayList<>();
        Plausibility.check(recording, warnings::add);
        return warnings;
    }
}
