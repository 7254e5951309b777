package org.bcialign.live.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XdfRecorderTest {
    private static final double ORIGIN = 1234.5;
    private static final Matrix SIGNAL = Matrix.of(2, 500, (row, i) -> (i * 7 + row * 31) % 200 - 100);

    @TempDir
    Path folder;

    private static String header(String type, int channels, int rate, String format) {
        return "<info><name>" + type + "</name><type>" + type + "</type><channel_count>" + channels
                + "</channel_count><nominal_srate>" + rate + "</nominal_srate><channel_format>" + format
                + "</channel_format></info>";
    }

    @ParameterizedTest
    @ValueSource(strings = {"int8", "int16", "int32", "int64", "float32", "double64"})
    void samplesAndMarkersOfEveryFormatComeBackAtTheirPlaces(String format) throws IOException {
        Path file = folder.resolve("a.xdf");
        String signal = header("EEG", 2, 100, format);
        String numbers = header("Markers", 1, 0, format);
        String words = header("Events", 1, 0, "string");
        try (XdfRecorder recorder = new XdfRecorder(file, Notices.IGNORE)) {
            recorder.add(StreamInfo.parse(signal), signal, SIGNAL.sliceColumns(0, 7), ORIGIN, 0);
            recorder.add(StreamInfo.parse(numbers), numbers, List.of("17"), ORIGIN + 1.25);
            recorder.add(StreamInfo.parse(signal), signal, SIGNAL.sliceColumns(7, 500), ORIGIN, 7);
            recorder.add(StreamInfo.parse(words), words, List.of("côté"), ORIGIN + 3);
        }
        Recording read = Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE);
        assertThat(read.segments().get(0).values()).containsExactly(SIGNAL.values());
        assertThat(read.events()).containsExactly(new Event("17", 0, 1.25), new Event("côté", 0, 3));
    }

    @Test
    void aSourceThatHasChangedGetsAStreamAndANameOfItsOwn() throws IOException {
        Path file = folder.resolve("a.xdf");
        String before = header("EEG", 2, 200, "float32");
        String after = header("EEG", 2, 100, "float32");
        try (XdfRecorder recorder = new XdfRecorder(file, Notices.IGNORE)) {
            recorder.add(StreamInfo.parse(before), before, SIGNAL, ORIGIN, 0);
            recorder.add(StreamInfo.parse(after), after, SIGNAL, ORIGIN + 10, 0);
        }
        assertThat(Recordings.read(file, ReadOptions.parse("stream: EEG (2)"), Notices.IGNORE)
                        .rate())
                .isEqualTo(100);
    }

    @Test
    void anEarlierRecordingIsNeverReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("a.xdf"), "yesterday");
        assertThatThrownBy(() -> new XdfRecorder(file, Notices.IGNORE)).hasMessageContaining("This file exists");
        assertThat(file).hasContent("yesterday");
    }
}
