package org.bcialign.formats.recording.mat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real recordings, and the same signal saved in the layouts that labs and public data sets use. */
class MatLayoutsTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"bci-iv-2b, bci-iv-2b/B01/01T.mat", "gtec-p300, gtec-p300/S1.mat"})
    void findsWhatTheStudyFileSays(String study, String file) {
        Path path = Shared.path("data/" + file);
        Recording told =
                Recordings.read(path, StudyFile.read(Shared.study(study)).reading(), Notices.IGNORE);
        Recording found = read(path, "");
        assertThat(found.events()).isEqualTo(told.events());
        assertSameSignal(found, told.segments());
    }

    @Test
    void findsCovariancesInAStruct() {
        Recording found = read(Shared.path("data/bci-iv-2a-A09-covariances.mat"), "");
        assertThat(found.layout()).isEqualTo(Recording.Layout.COVARIANCES);
        assertThat(found.channels()).hasSize(22).startsWith("Fz");
        assertThat(found.eventCounts()).isEqualTo(Map.of("1", 144L, "2", 144L, "3", 144L, "4", 144L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void findsTheAxesInAnyOrder(String order) {
        List<Matrix> trials = trials(12, 1000);
        int[] lengths = {3, 1000, 12};
        int[] shape = order.chars().map(axis -> lengths[axis - '0']).toArray();
        double[] values = new double[3 * 1000 * 12];
        Arrays.setAll(values, i -> {
            int[] at = {i % shape[0], i / shape[0] % shape[1], i / shape[0] / shape[1]};
            return trials.get(at[order.indexOf('2')]).get(at[order.indexOf('0')], at[order.indexOf('1')]);
        });
        Recording found = read(
                new MatWriter()
                        .add("x", new MatArray(shape, values))
                        .add("label", labels(12))
                        .add("Fs", 250),
                "");
        assertSameSignal(found, trials);
        assertThat(found.rate()).isEqualTo(250);
    }

    @Test
    void refusesToGuessAndOffersTheLine() {
        MatWriter twice = new MatWriter().add("X", MatArray.of(trials(3, 1000))).add("y", labels(3));
        assertThatThrownBy(() -> read(twice, ""))
                .hasMessageContainingAll(
                        "X (3 x 1000 x 3 double)",
                        "counts the trials",
                        "mat: {trials: X, axes: [channel, sample, trial], labels: y}");
        assertThat(read(twice, "mat: {trials: X, labels: y}").segments()).hasSize(3);
        assertThatThrownBy(() ->
                        read(new MatWriter().add("X", MatArray.of(trials(9, 5))).add("y", labels(9)), ""))
                .hasMessageContaining("counts the channels");
        assertThatThrownBy(() -> read(
                        new MatWriter().add("X", MatArray.of(trials(9, 1000))).add("y", labels(8)), ""))
                .hasMessageContaining("labels are not clear");
        MatWriter features =
                new MatWriter().add("X", trials(1, 1000).get(0).transpose()).add("y", labels(1000));
        assertThatThrownBy(() -> read(features, "")).hasMessageContaining("not clear that 'X' is a signal");
        assertThatThrownBy(() -> read(twice, "mat: {covariances: X}")).hasMessageContaining("is no covariance");
    }

    @Test
    void readsUnlabelledTrialsAndCellsOfTrials() {
        List<Matrix> trials = trials(9, 1000);
        assertThat(read(new MatWriter().add("X", MatArray.of(trials)), "").eventCounts())
                .isEqualTo(Map.of("", 9L));
        List<MatArray> cells = trials.stream()
                .map(trial -> MatArray.of(List.of(trial.transpose())))
                .toList();
        assertSameSignal(read(new MatWriter().addArrays("data", cells).add("y", labels(9)), ""), trials);
    }

    @Test
    void readsTheCompetitionsLayout() {
        String script = """
                import numpy as np, scipy.io as io
                io.savemat('a.mat', {'cnt': np.arange(1000, dtype='i2').reshape(500, 2),
                    'mrk': {'pos': [101, 201, 301], 'y': [-1, 1, np.nan]},
                    'nfo': {'fs': 100, 'clab': np.array(['C3', 'C4'], object)}})
                """;
        Program.run(folder, Program.PYTHON, "-c", script).succeeded();
        Recording found = read(folder.resolve("a.mat"), "");
        assertThat(found.channels()).containsExactly("C3", "C4");
        assertThat(found.segments().get(0).get(1, 2)).isEqualTo(0.5);
        assertThat(found.events()).containsExactly(new Event("-1", 0, 1), new Event("1", 0, 2), new Event("", 0, 3));
        assertThat(read(
                                folder.resolve("a.mat"),
                                "mat: {signal: cnt, axes: [sample, channel], events: mrk.pos, labels: mrk.y, rate: nfo.fs}")
                        .events())
                .isEqualTo(found.events());
    }

    @Test
    void joinsBncisRuns() {
        List<Matrix> signals = trials(3, 1000);
        List<MatWriter> runs = signals.stream()
                .map(x -> new MatWriter().add("X", x.transpose()).add("fs", 250))
                .toList();
        runs.get(1)
                .add("trial", MatArray.column(1, 501))
                .add("y", MatArray.column(4, 3))
                .add("artifacts", MatArray.column(0, 1));
        runs.get(2).add("trial", 251).add("y", 2);
        Recording found = read(new MatWriter().addStructs("data", runs), "");
        assertThat(found.events())
                .containsExactly(
                        new Event("4", 0, 0), new Event("3", 0, 2), new Event("1023", 0, 2), new Event("2", 0, 5));
        assertClose(found.segments().get(0).sliceColumns(1000, 2000), signals.get(2), 0);
    }

    @Test
    void readsBncisSpeller() {
        MatWriter run = new MatWriter()
                .add("X", trials(1, 8).get(0).transpose())
                .add("y", MatArray.column(0, 1, 1, 0, 2, 2, 0, 0))
                .add("y_stim", MatArray.column(0, 7, 7, 0, 3, 3, 0, 0))
                .add("trial", 2)
                .add("channels", List.of("Fz", "Cz", "Pz"));
        assertThat(read(new MatWriter().add("data", run), "rate: 4").events())
                .containsExactly(new Event("1", 0, 0.25, 7), new Event("2", 0, 1, 3));
    }

    @ParameterizedTest
    @CsvSource({"CNT_epoched, 125, 400, 3, 8", "eximia_raw, 61, 1450, 1, 218"})
    void fieldTripIsTheSameInBothVersions(String name, int channels, double rate, int trials, int samples) {
        Recording old = read(Shared.path("data/formats/fieldtrip/" + name + "_v7.mat"), "");
        Recording hdf = read(Shared.path("data/formats/fieldtrip/" + name + "_v73.mat"), "");
        assertThat(hdf.channels()).hasSize(channels).isEqualTo(old.channels());
        assertThat(hdf.rate()).isEqualTo(rate);
        assertThat(hdf.samples()).isEqualTo(samples);
        assertThat(hdf.segments()).hasSize(trials);
        assertThat(hdf.events())
                .isEqualTo(old.events())
                .map(Event::code)
                .isEqualTo(trials == 1 ? List.of() : List.of("7", "7", "109"));
        assertSameSignal(hdf, old.segments());
    }

    @Test
    void anEpochIsLabelledByItsEventAtTimeZero() {
        Recording epochs = read(eeglab("test_epochs_onefile.set"), "");
        assertThat(epochs.events()).map(Event::code).containsExactly("S255", "S  8", "S255", "S  9");
        assertThat(warnings).singleElement().asString().contains("start at -0.060 s");
    }

    @Test
    void findsARenamedFdtFileAndReadsWhatIsWhole() throws IOException {
        Recording whole = read(eeglab("test_raw_chanloc.set"), "");
        Path set = Files.copy(eeglab("test_raw_chanloc.set"), folder.resolve("renamed.set"));
        assertThatThrownBy(() -> read(set, "")).hasMessageContaining("test_raw_chanloc.fdt, which is missing");
        byte[] signal = Files.readAllBytes(eeglab("test_raw_chanloc.fdt"));
        Files.write(folder.resolve("renamed.fdt"), Arrays.copyOf(signal, 61 * 4 * 100 + 7));
        assertSameSignal(read(set, ""), List.of(whole.segments().get(0).sliceColumns(0, 100)));
        assertThat(warnings).singleElement().asString().contains("renamed.fdt is cut short");
        assertThat(Recordings.partsOf(set)).containsExactly(set, folder.resolve("renamed.fdt"));
        Files.write(folder.resolve("renamed.fdt"), Arrays.copyOf(signal, 2 * signal.length));
        assertThatThrownBy(() -> read(set, "")).hasMessageContaining("should hold 385");
    }

    @Test
    void readsTheEventsOfAVersion73Dataset() throws IOException {
        Path set = Files.copy(eeglab("test_raw_h5.set"), folder.resolve("a.set"));
        Files.write(folder.resolve("test_raw.fdt"), new byte[32 * 30504 * 4]);
        assertThat(read(set, "").eventCounts()).isEqualTo(Map.of("rt", 74L, "square", 80L));
    }

    @Test
    void readsBackWhatConvertWrote() {
        for (String file : List.of("formats/eeglab/test_epochs_onefile.set", "physionet-mi/S001/S001R04.edf")) {
            Recording original = read(Shared.path("data/" + file), "");
            Recording again = read(MatWriter.of(original), "mat: {trials: X, labels: y}");
            assertThat(again.events()).isEqualTo(original.events());
            assertThat(again.layout()).isEqualTo(original.layout());
            assertSameSignal(again, original.segments());
        }
    }

    private static Path eeglab(String name) {
        return Shared.path("data/formats/eeglab/" + name);
    }

    private List<Matrix> trials(int count, int samples) {
        return read(Shared.path("data/bci-iv-2b/B01/01T.mat"), "").segments().stream()
                .limit(count)
                .map(trial -> trial.sliceColumns(0, samples))
                .toList();
    }

    private static MatArray labels(int count) {
        return MatArray.column(
                IntStream.range(0, count).mapToDouble(i -> 1 + i % 2).toArray());
    }

    private Recording read(MatWriter content, String settings) {
        Outputs.writeOne(folder.resolve("made.mat"), content);
        return read(folder.resolve("made.mat"), settings);
    }

    private Recording read(Path file, String settings) {
        return Recordings.read(file, ReadOptions.parse(settings), warnings::add);
    }

    private static void assertSameSignal(Recording actual, List<Matrix> expected) {
        assertClose(Matrix.stack(actual.segments()), Matrix.stack(expected), 0);
    }
}
