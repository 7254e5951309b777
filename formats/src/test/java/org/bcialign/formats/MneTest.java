package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Signal, channel names and events against MNE's. The manual's page on recordings explains each difference. */
class MneTest {
    /** MNE opens a dataset of version 7.3 only with pymatreader, which Debian lacks. This one also lacks its signal. */
    private static final String BEYOND_MNE = "test_raw_h5.set";
    /** MNE raises a slower channel to the file's rate by FFT and we by windowed sinc, which differ near its Nyquist. */
    private static final String SLOWER = "test_reduced.edf (A[5-9]|A1[13]|I8|Ergo-Right)";
    /** These have 6 to 48 samples in all, fewer than the sinc is long. */
    private static final String TOO_SLOW = "test_reduced.edf A[1-4]";
    /** MNE scales float32 samples in float32. */
    private static final double PRECISION = 1e-6;

    private static final String FIRST_UNNAMED = "EEG 000";

    @TempDir
    static Path folder;

    @TestFactory
    Stream<DynamicTest> readsWhatMneReads() throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(Shared.path("data/formats"))) {
            all.filter(file -> file.toString().matches(".*\\.(edf|bdf|gdf|vhdr|set)|.*fieldtrip.*\\.mat"))
                    .sorted()
                    .forEach(files::add);
        }
        assertThat(files).hasSizeGreaterThanOrEqualTo(16);
        files.add(Shared.handRuns("S001").get(0));

        files.add(Fixtures.gdf(folder.resolve("first.gdf"), "1.25", 3));
        files.add(Fixtures.gdf(folder.resolve("competition.gdf"), "1.99", 3));
        files.add(Fixtures.gdf(folder.resolve("second.gdf"), "2.20", 16));
        files.add(Fixtures.brainVision(folder.resolve("short.vhdr"), "INT_16", false));
        files.add(Fixtures.brainVision(folder.resolve("by-channel.vhdr"), "INT_32", true));
        files.add(Fixtures.brainVision(folder.resolve("text.vhdr"), "ASCII", false));
        try (Stream<Path> all = Files.walk(Shared.path("data/ssvep-exoskeleton"))) {
            assertThat(files.addAll(all.filter(file -> file.toString().endsWith("_raw.fif"))
                            .sorted()
                            .toList()))
                    .isTrue();
        }
        python("mne_writes.py", Stream.of());
        assertThat(List.of("split_raw-1.fif", "split-epo-1.fif")).allMatch(name -> Files.exists(folder.resolve(name)));
        Stream.of("split_raw.fif", "split-epo.fif", "zipped_raw.fif.gz", "short_raw.fif", "int_raw.fif")
                .forEach(name -> files.add(folder.resolve(name)));
        List<Path> asked = files.stream()
                .filter(file -> !file.endsWith(BEYOND_MNE))
                .map(MneTest::asVersion7)
                .distinct()
                .toList();
        python("mne_reads.py", Stream.concat(Stream.of(folder), asked.stream()));
        return files.stream()
                .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> {
                    Assumptions.assumeFalse(
                            file.endsWith(BEYOND_MNE), "MNE cannot read " + BEYOND_MNE + " without pymatreader.");
                    compare(file, asked.indexOf(asVersion7(file)));
                }));
    }

    /** Each FieldTrip file of version 7.3 has a twin with the same content. */
    private static Path asVersion7(Path file) {
        return file.resolveSibling(file.getFileName().toString().replace("_v73.mat", "_v7.mat"));
    }

    private static void python(String script, Stream<Path> arguments) {
        Path source = Shared.root().resolve("formats/src/test/python").resolve(script);
        Program.run(
                        folder,
                        Map.of("_MNE_FAKE_HOME_DIR", folder.toString()),
                        Stream.concat(Stream.of(Program.PYTHON, source), arguments)
                                .toArray())
                .succeeded();
    }

    private static void compare(Path file, int number) throws IOException {
        Read read = Read.of(file);
        Recording ours = read.recording();
        List<String> lines = Files.readAllLines(folder.resolve(number + ".txt"));
        assertThat(ours.rate()).isCloseTo(Double.parseDouble(lines.get(0)), within(1e-9));
        List<String[]> channels = rows(lines, "channel");
        assertThat(ours.channels())
                .isEqualTo(
                        channels.get(0)[2].equals(FIRST_UNNAMED)
                                ? ChannelNames.numbered(channels.size())
                                : channels.stream().map(fields -> fields[2]).toList());
        // FieldTrip stores no unit. MNE takes its values for volts, and we for microvolts.
        double toMicrovolts = file.toString().endsWith(".mat") ? 1 : 1e6;
        compareEvents(ours, rows(lines, "event"));
        DoubleBuffer theirs = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(number + ".bin")))
                .asDoubleBuffer();
        assertThat(theirs.remaining()).isEqualTo(ours.segments().size() * channels.size() * ours.samples());
        for (Matrix segment : ours.segments()) {
            for (int row = 0; row < segment.rows(); row++) {
                double[] values = new double[segment.columns()];
                theirs.get(values);
                Matrix expected = Matrix.ofRows(values).times(channels.get(row)[1].equals("stim") ? 1 : toMicrovolts);
                Matrix own = segment.selectRows(row);
                String name = file.getFileName() + " " + ours.channels().get(row);
                if (!name.matches(TOO_SLOW)) {
                    assertThat(own.minus(expected).norm())
                            .as(name)
                            .isLessThanOrEqualTo((name.matches(SLOWER) ? 0.15 : PRECISION) * expected.norm());
                }
            }
        }
    }

    /** MNE drops events beyond the signal. It names an epoch after all its events, and we after the one at time zero. */
    private static void compareEvents(Recording ours, List<String[]> theirs) {
        List<Event> within = ours.events().stream()
                .filter(event -> event.onset() <= ours.samples() / ours.rate())
                .toList();
        assertThat(within).hasSameSizeAs(theirs);
        for (int i = 0; i < theirs.size(); i++) {
            Event event = within.get(i);
            String code = theirs.get(i)[2];
            assertThat(event.code())
                    .isIn(
                            ours.layout() == Recording.Layout.TRIALS
                                    ? Stream.concat(Stream.of(code), Arrays.stream(code.split("/", -1)))
                                            .toList()
                                    : List.of(code));
            assertThat(event.onset()).isCloseTo(Double.parseDouble(theirs.get(i)[1]), within(1e-6));
        }
    }

    private static List<String[]> rows(List<String> lines, String kind) {
        return lines.stream()
                .map(line -> line.split("\t", -1))
                .filter(fields -> fields[0].equals(kind))
                .toList();
    }
}
