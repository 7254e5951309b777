package org.bcialign.formats.recording.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated tables of 300 samples in the layouts of headsets' programs. Sample 100 has the marker 7, if any. */
class HeadsetExportsTest {
    @TempDir
    Path folder;

    /** In a row, I is the index, En stands for n channels, Zn for n zeros, U for Unix time, D for the time of day and M for the marker. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        OpenBCI 2, no times | %OpenBCI Raw EEG Data/%Sample Rate = 250.0 Hz                               | I E8 Z3       | 250 | 8  | 0
        OpenBCI 3, Ganglion | %OpenBCI Raw EEG Data/%Sample Rate = 200.0 Hz                               | I E4 Z3 D     | 200 | 4  | 0
        OpenBCI 4, Daisy    | %OpenBCI Raw EEG Data/%Number of channels = 16/%Sample Rate = 125.0 Hz      | I E16 Z3 D U  | 125 | 16 | 0
        BrainFlow, Daisy    |                                                                             | I E16 Z13 U M | 125 | 16 | 1
        BrainFlow, Ganglion |                                                                             | I E4 Z8 U M   | 200 | 4  | 1
        BrainFlow, Unicorn  |                                                                             | E8 Z7 I Z1 U M | 250 | 8 | 1
        BrainFlow, Muse     |                                                                             | I E4 Z1 U M   | 256 | 4  | 1
        BrainFlow, early    |                                                                             | I E8 Z13 U    | 250 | 8  | 0
        Emotiv TestBench    | title:a, sampling:128, labels:COUNTER INTERPOLATED AF3 T7 RAW_CQ MARKER, chan:6 | I Z1 E2 Z1 M | 128 | 2 | 1
        EmotivPRO           | title:a, sampling rate:eeg_128;mot_32, samples:300/Timestamp,EEG.Counter,EEG.AF3,EEG.T7,EEG.RawCq,MarkerIndex,MarkerValueInt,CQ.AF3 | U I E2 Z2 M Z1 | 128 | 2 | 1
        Unicorn Recorder    | EEG 1,EEG 2,Accelerometer X,Battery Level,Counter,Validation Indicator,Trigger | E2 Z2 I Z1 M | 250 | 2 | 1
        """)
    void eachLayoutGivesItsEegRateAndMarkers(
            String name, String above, String row, double rate, int channels, int events) throws IOException {
        Read read = Read.of(table(Objects.toString(above, ""), row, rate, ","));
        assertThat(read.eeg()).hasSize(channels);
        assertThat(read.signal()
                        .get(read.recording().channels().indexOf(read.eeg().get(0)), 5))
                .isEqualTo(value(0, 5));
        assertThat(read.recording().rate()).isEqualTo(rate);
        assertThat(read.recording().samples()).isEqualTo(300);
        assertThat(read.marks()).isEqualTo(Collections.nCopies(events, "7@100"));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aJumpOfTheIndexIsAGap() throws IOException {
        Path file = table("%OpenBCI Raw EEG Data/%Sample Rate = 250 Hz", "I E8 Z3", 250, ", ");
        Files.writeString(file, Files.readString(file).replaceFirst("(?m)^77, .*\n", ""));
        assertThat(Read.of(file).gaps()).containsExactly(77);
    }

    @Test
    void aTableWithoutAHeaderIsReadAsTheStudySays() throws IOException {
        Path file = table("", "U E3 M", 200, " ");
        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("csv: {columns:");
        Read named = Read.of(file, "csv: {columns: [time, C3, Cz, C4, marker]}");
        assertThat(named.recording().channels()).containsExactly("C3", "Cz", "C4");
        assertThat(named.marks()).containsExactly("7@100");
        assertThat(Read.of(file, "rate: 200").warnings())
                .contains("each column was taken for a channel", "1 only ever rises");
    }

    @Test
    void aStudysRateThatTheTimesRuleOutIsUsedWithAWarning() throws IOException {
        Read read = Read.of(table("time,C3,C4", "U E2", 200, ","), "rate: 250");
        assertThat(read.recording().rate()).isEqualTo(250);
        assertThat(read.warnings()).contains("gives 200.0 Hz");
    }

    @Test
    void aSpreadsheetsCopyOfATableWithoutAHeaderLosesNoRow() throws IOException {
        Path file = table("", "I E4 Z8 U M", 200, ";");
        Files.writeString(file, Files.readString(file).replace('.', ',').replaceFirst("0;", "#N/A;"));
        Read read = Read.of(file);
        assertThat(read.marks()).containsExactly("7@100");
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aLateMarkerColumnSurvivesALastSeparator() throws IOException {
        assertThat(Read.of(table("timestamps,TP9,AF7,", "U E2 M", 256, ",")).marks())
                .containsExactly("7@100");
    }

    private Path table(String above, String row, double rate, String separator) throws IOException {
        return Files.writeString(
                folder.resolve("table.csv"),
                IntStream.range(0, 300)
                        .mapToObj(i -> Arrays.stream(row.split(" ", -1))
                                .flatMap(part -> cells(part, i, i / rate))
                                .collect(Collectors.joining(separator)))
                        .collect(Collectors.joining("\n", above.replace('/', '\n') + "\n", "\n")));
    }

    /** The time of day passes midnight. */
    private static Stream<String> cells(String part, int sample, double seconds) {
        int count = part.length() > 1 ? Integer.parseInt(part.substring(1)) : 1;
        return IntStream.range(0, count).mapToObj(channel -> switch (part.charAt(0)) {
            case 'I' -> Integer.toString(sample % 256);
            case 'E' -> Double.toString(value(channel, sample));
            case 'U' -> Text.rounded(1.7e9 + seconds, 6);
            case 'D' -> (seconds < 1 ? "23:59:5" : "00:00:0") + Text.rounded((seconds + 9) % 10, 3);
            case 'M' -> sample == 100 ? "7" : "0";
            default -> "0";
        });
    }

    private static double value(int channel, int sample) {
        return Math.rint(2000 * Math.sin(sample + channel)) / 100;
    }
}
