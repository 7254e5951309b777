package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.export.DatWriter;
import org.bcialign.formats.export.HostStimulation;
import org.bcialign.formats.export.OpenVibeCsvWriter;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostFilesTest {
    @TempDir
    Path folder;

    @Test
    void aDatFileMatchesWhatBci2000LoadedFromIt() throws IOException {
        String script = """
                import sys, numpy, scipy.io
                mat = scipy.io.loadmat(sys.argv[1], simplify_cells=True)
                offset, gain = (numpy.array(mat['parameters'][name]['Value'], float).ravel() for name in ('SourceChOffset', 'SourceChGain'))
                ((mat['signal'] - offset) * gain).T.astype('>f8').tofile('signal')
                for name in 'Active RunActive IntCompute ResultCode Feedback RestPeriod StimulusCode StimulusBegin'.split():
                    state = mat['states'][name].astype(int)
                    for i in numpy.flatnonzero((numpy.diff(state, prepend=0) != 0) & (state != 0)):
                        print(f'{name}={state[i]}@{i}')
                """;
        Program scipy = Program.run(folder, Program.PYTHON, "-c", script, Shared.path("data/bci2000/testdata.mat"))
                .succeeded();
        Read read = Read.shared("bci2000/testdata.dat");
        double[] expected = new double[64 * 19696];
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("signal")))
                .asDoubleBuffer()
                .get(expected);
        assertThat(read.signal().values()).isEqualTo(expected);
        assertThat(read.marks())
                .containsExactlyInAnyOrderElementsOf(scipy.out().lines().toList());
        assertThat(read.recording().rate()).isEqualTo(160);
    }

    @Test
    void format11HoldsTheSameSignalAsTheFileThatWasPlayedIntoIt() {
        Read read = Read.shared("bci2000/v11-float32.dat");
        assertThat(read.recording().channels()).hasSize(64).startsWith("Fc5", "Fc3");
        assertThat(read.signal().values())
                .isEqualTo(Read.shared("bci2000/testdata.dat")
                        .signal()
                        .sliceColumns(0, 1600)
                        .values());
        assertThat(read.marks()).contains("TargetCode=2@672", "Feedback=1@672");
    }

    @Test
    void aSpellerRunsTargetsSpellItsText() {
        Read read = Read.shared("bci2000/eeg3_1.dat");
        List<Event> targets = read.recording().events().stream()
                .filter(event -> event.code().equals(Event.TARGET))
                .toList();
        StringBuilder text = new StringBuilder();
        for (int letter = 0; letter < 4; letter++) {
            int[] flashed = targets.subList(30 * letter, 30 * letter + 30).stream()
                    .mapToInt(Event::stimulus)
                    .distinct()
                    .sorted()
                    .toArray();
            text.append("ABCDEFGHIJKLMNOPQRSTUVWXYZ1234".charAt((flashed[0] - 1) * 6 + flashed[1] - 7));
        }
        assertThat(text).hasToString("T3OF");
        assertThat(read.marks()).containsSubsequence("sequence@2312", "nontarget@2312/6", "sequence@16008");
        assertThat(read.recording().eventCounts())
                .containsAllEntriesOf(Map.of("nontarget", 600L, "target", 120L, "sequence", 4L))
                .doesNotContainKeys("StimulusCode=1", "EyetrackerLeftEyeValidity=4");
    }

    @Test
    void int32UnitsLabelledListsAndFreeSpellingAreRead() throws IOException {
        String rest = """
                [ State Vector Definition ]
                Running 3 1 0 0
                StimulusCode 9 0 0 3
                [ Parameter Definition ]
                Source float SamplingRate= 1kHz // rate
                Source list ChannelNames= 2 C%203 50%% % % % // names
                Source floatlist SourceChGain= { a b c } 2mV 0.5muV 10nV
                Source floatlist SourceChOffset= 4 1 0 0 9
                Application intlist NumMatrixRows= 1 6

                """;
        String first = "BCI2000V= 1.1 HeaderLen= NNN SourceCh= 3 StatevectorLen= 2 DataFormat= int32\n";
        String header = first.replace("NNN", Integer.toString(first.length() + rest.length())) + rest;
        ByteBuffer bytes = ByteBuffer.allocate(header.length() + 31).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(header.getBytes(StandardCharsets.US_ASCII));
        bytes.putInt(100_001).putInt(-4).putInt(300).putShort((short) 7);
        bytes.putInt(0).putInt(0).putInt(0).putShort((short) (300 << 3 | 7));
        Read read = Read.of(Files.write(folder.resolve("free"), bytes.array()));
        assertThat(read.recording().channels()).containsExactly("C 3", "50%", "3");
        assertThat(read.recording().rate()).isEqualTo(1000);
        assertThat(read.signal().values()).containsExactly(new double[] {2e8, -2000, -2, 0, 3, 0}, within(1e-6));
        assertThat(read.marks()).containsExactly("@1/300");
        assertThat(read.warnings()).contains("cut short");
    }

    @Test
    void theHostsNamesForUnnamedChannelsMatchOurs() {
        for (List<String> names : List.of(List.of("Ch1", "Ch2"), List.of("Channel 1", "Channel 2"))) {
            assertThat(ChannelNames.match(List.of("1", "2"), names)).containsExactly(0, 1);
        }
    }

    @Test
    void openVibesTwoFormatsReadAlike() {
        Read stream = Read.shared("openvibe/signal-stim.ov");
        Read table = Read.shared("openvibe/signal-stim.csv");
        assertThat(stream.recording().channels())
                .isEqualTo(table.recording().channels())
                .containsExactly("Fz", "Cz", "Pz", "Oz");
        assertThat(stream.recording().rate())
                .isEqualTo(table.recording().rate())
                .isEqualTo(128);
        // The table has ten decimals.
        assertThat(stream.signal().values()).containsExactly(table.signal().values(), within(1e-10));
        assertThat(table.marks()).startsWith("32769@16", "768@16", "33285@128").hasSize(55);
        // ExperimentStop comes after the last sample, so the table has no row for it.
        assertThat(stream.marks().subList(0, 55)).isEqualTo(table.marks());
        assertThat(stream.recording().events().get(55).onset() * 128)
                .isGreaterThanOrEqualTo(table.signal().columns());
        assertThat(stream.warnings() + table.warnings()).isEmpty();
    }

    @Test
    void openVibesEpochsAreCutTrialsAndItsMatricesAreRefused() {
        Recording epochs = Read.shared("openvibe/epoched-target.csv").recording();
        Matrix whole = Read.shared("openvibe/signal-stim.csv").signal();
        assertThat(epochs.segments()).hasSize(13);
        assertThat(epochs.segments().get(1).values())
                .isEqualTo(whole.sliceColumns(384, 448).values());
        assertThatThrownBy(() -> Read.shared("openvibe/lda-probability.csv")).hasMessageContaining("a matrix");
    }

    @Test
    void flashesSurviveBothPlaybackFormats() {
        Read original = Read.shared("bci2000/eeg3_1.dat");
        Playback playback = Playback.of(original.recording(), Optional.empty(), Map.of(), Notices.IGNORE);
        List<String> flashes = flashes(original);
        Read dat = written("out.dat", new DatWriter(playback, Notices.IGNORE));
        assertThat(flashes(dat)).hasSize(724).isEqualTo(flashes);
        assertThat(dat.signal().values())
                .isEqualTo(Arrays.stream(original.signal().values())
                        .map(value -> (float) value)
                        .toArray());
        List<String> spelt = List.of("Fc5.", "EEG Fp2-Ref", "Fp1-F7", "C3-A2", "=1+1", "a,b", "Oz", "PO8");
        Playback renamed = new Playback(spelt, playback.rate(), playback.signal(), playback.block(), playback.marks());
        Read csv = written("out.csv", new OpenVibeCsvWriter(renamed));
        assertThat(csv.recording().channels()).allMatch(name -> name.matches("[\\w ]+"));
        assertThat(ChannelNames.find(spelt, csv.recording().channels())).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(csv.signal().values()).isEqualTo(original.signal().values());
        assertThat(csv.marks().stream()
                        .map(mark -> mark.replace("33285@", "target@")
                                .replace("33286@", "nontarget@")
                                .replace("32773@", "sequence@")))
                .containsSubsequence(flashes);
    }

    @Test
    void mappedCuesBecomeTheHostsOwnAndTheLastBlockIsFilled() {
        Read original = Read.of(Shared.handRuns("S001").get(0));
        Map<String, HostStimulation> map =
                Map.of("T1", HostStimulation.parse("left"), "T2", HostStimulation.parse("0x302"));
        Playback playback = Playback.of(original.recording(), Optional.of(48), map, Notices.IGNORE);
        Read dat = written("out.dat", new DatWriter(playback, Notices.IGNORE));
        assertThat(dat.recording().channels()).isEqualTo(original.recording().channels());
        assertThat(dat.signal().columns()).isEqualTo(20016);
        assertThat(dat.marks().stream()
                        .filter(mark -> mark.startsWith("TargetCode="))
                        .map(mark -> mark.replace("TargetCode=", "T")))
                .containsExactlyElementsOf(original.marks().stream()
                        .filter(mark -> !mark.startsWith("T0"))
                        .toList());
        assertThat(IntStream.range(0, 15)
                        .mapToObj(i -> playback.marks().get(i).meaning().stimulation()))
                .containsOnly(769L, 770L);
    }

    private static List<String> flashes(Read read) {
        return read.marks().stream()
                .filter(mark -> mark.matches("(target|nontarget|sequence)@.*"))
                .toList();
    }

    private Read written(String name, Outputs.Content content) {
        Outputs.writeOne(folder.resolve(name), content);
        return Read.of(folder.resolve(name));
    }
}
