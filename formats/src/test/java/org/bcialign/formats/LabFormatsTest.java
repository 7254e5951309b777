package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1.25,3", "1.99,3", "2.20,16", "2.51,279"})
    void gdfOfEveryVersionIsToldByItsContent(String version, int type) throws IOException {
        Read read = Read.of(Fixtures.gdf(folder.resolve("wrongly-named.edf"), version, type));
        assertSignal(read);
        assertThat(read.recording().channels()).containsExactly("C3", "EEG-0", "EEG-1", "EOG-left");
        assertThat(read.marks()).isEqualTo(Fixtures.MARKS);
    }

    @Test
    void aGdfCutShortSaysThatItsEventsAreLost() throws IOException {
        Path file = Fixtures.gdf(folder.resolve("cut.gdf"), "2.20", 3);
        Read read = Read.of(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 3000)));
        assertThat(read.signal().columns()).isEqualTo(200);
        assertThat(read.warnings()).contains("4 whole records of 10", "events at the end");
    }

    @ParameterizedTest
    @CsvSource({"INT_16,false", "INT_32,true", "IEEE_FLOAT_32,false", "BIG,true", "ASCII,false", "ASCII,true"})
    void brainVisionInEveryStorage(String storage, boolean byChannel) throws IOException {
        Read read = Read.of(Fixtures.brainVision(folder.resolve("a.vhdr"), storage, byChannel));
        assertSignal(read);
        assertThat(read.recording().channels()).containsExactly("C3", "Cz", "C,4", "HEOG");
        assertThat(read.marks()).containsExactly("New Segment/@0", "Stimulus/S  1@100", "Comment/one, two@300");
        assertThat(Event.normalise("Stimulus/S  1")).isEqualTo("Stimulus/S 1");
    }

    @Test
    void brainVisionFilesThatWereRenamedOrPausedAreRead() throws IOException {
        Fixtures.brainVision(folder.resolve("old.vhdr"), "INT_16", false);
        for (String ending : new String[] {".vhdr", ".EEG", ".vmrk"}) {
            Files.move(folder.resolve("old" + ending.toLowerCase(Locale.ROOT)), folder.resolve("new" + ending));
        }
        Files.writeString(
                folder.resolve("new.vmrk"),
                Files.readString(folder.resolve("new.vmrk")) + "Mk4=New Segment,,401,1,0\n");
        Read read = Read.of(folder.resolve("new.vhdr"));
        assertThat(read.warnings()).contains("names old.eeg, which is missing, so new.EEG was read", "1 gap");
        assertThat(read.gaps()).containsExactly(400);
        assertThat(Recordings.partsOf(folder.resolve("new.vhdr"))).contains(folder.resolve("new.EEG"));
        assertThatThrownBy(() -> Read.of(folder.resolve("new.EEG"))).hasMessageContaining("Give new.vhdr");
    }

    @Test
    void xdfPutsMarkersOnTheAmplifiersSamplesAcrossClocksAndAPause() throws IOException {
        Read steady = Read.of(Fixtures.xdf(folder.resolve("steady.xdf"), 0));
        assertSignal(steady);
        assertThat(steady.marks()).isEqualTo(Fixtures.MARKS);
        assertThat(steady.recording().setAside()).isEqualTo(Map.of("E4", "EOG"));
        Read paused = Read.of(Fixtures.xdf(folder.resolve("paused.xdf"), 3));
        assertThat(paused.marks()).isEqualTo(Fixtures.MARKS);
        assertThat(paused.gaps()).containsExactly(200);
        assertThat(Read.of(folder.resolve("paused.xdf"), "stream: gyro")
                        .recording()
                        .channels())
                .hasSize(9);
        assertThatThrownBy(() -> Read.of(folder.resolve("paused.xdf"), "stream: Amb"))
                .hasMessageContaining("Did you mean 'Amp'");
    }

    @Test
    void anXdfHeaderMayDeclareNoEntity() throws IOException {
        Path file = Fixtures.xdf(folder.resolve("a.xdf"), 0);
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(
                file, bytes.replace("<?xml version=\"1.0\"?>", "<!DOCTYPE info []>   "), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Read.of(file)).hasMessageContaining("not XML that can be read");
    }

    @Test
    void theTablesOfBidsCorrectARecordingAndAreInherited() throws IOException {
        Path own = Files.createDirectories(folder.resolve("sub-01/ses-a/eeg"));
        Path file = Fixtures.brainVision(own.resolve("sub-01_ses-a_task-mi_run-1_eeg.vhdr"), "INT_16", false);
        Files.writeString(
                folder.resolve("task-mi_channels.tsv"),
                "name\ttype\tstatus\nC3\tEEG\tbad\nCz\tMISC\tgood\nC,4\tEEG\tn/a\n");
        Files.writeString(folder.resolve("task-mi_events.tsv"), "onset\tduration\ttrial_type\n0.1\t1\tinherited\n");
        Files.writeString(
                own.resolve("sub-01_ses-a_task-mi_run-2_events.tsv"),
                "onset\tduration\ttrial_type\n0.1\t1\tanother run\n");
        assertThat(Read.of(file).marks()).containsExactly("inherited@25");
        Files.writeString(
                own.resolve("sub-01_ses-a_task-mi_run-1_events.tsv"),
                "onset\tduration\ttrial_type\tvalue\n1.2\tn/a\tn/a\t9\n0.4\t1\tleft\t1\nn/a\t1\tright\t2\n");
        Read read = Read.of(file);
        assertThat(read.marks()).containsExactly("left@100", "9@300");
        assertThat(read.warnings()).contains("1 event had no onset");
        assertThat(read.recording().setAside()).isEqualTo(Map.of("C3", "bad", "Cz", "MISC"));
        assertThat(Read.of(file, "event-column: Value").marks()).containsExactly("1@100", "9@300");
    }

    @Test
    void aBidsTableWithOneTrialTypePointsToItsValues() throws IOException {
        Path file = Fixtures.brainVision(folder.resolve("sub-01_task-mi_eeg.vhdr"), "INT_16", false);
        Files.writeString(
                folder.resolve("sub-01_task-mi_events.tsv"),
                "onset\ttrial_type\tvalue\n0.4\tSTATUS\tleft\n1.2\tSTATUS\tright\n");
        assertThat(Read.of(file).warnings()).contains("Every event has the code STATUS", "event-column: value");
        Read chosen = Read.of(file, "event-column: value");
        assertThat(chosen.marks()).containsExactly("left@100", "right@300");
        assertThat(chosen.warnings()).isEmpty();
    }

    @Test
    void aChannelInAnotherUnitThanVoltsIsNotEeg() throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "INT_16", false);
        assertThat(respelt(header, "0.0005,mV", "0.0005,ARU").setAside()).isEqualTo(Map.of("Cz", "ARU"));
        assertThat(respelt(Fixtures.xdf(folder.resolve("a.xdf"), 0), "Cz</label><unit>volts", "Cz</label><unit>lumen")
                        .setAside())
                .isEqualTo(Map.of("Cz", "lumen", "E4", "EOG"));
        assertThat(respelt(Fixtures.gdf(folder.resolve("a.gdf"), "1.25", 3), "uV", "uS")
                        .setAside())
                .isEqualTo(Map.of("C3", "uS"));
        Path edf = Files.copy(Shared.handRuns("S001").get(0), folder.resolve("a.edf"));
        assertThat(respelt(edf, "uV      ", "degC    ").setAside()).isEqualTo(Map.of("Fc5.", "degC"));
    }

    @ParameterizedTest
    @CsvSource({"uV,ÂµV,?V", "microvolts,uV,n/a", "mV,uV,''", "counts,counts,mV"})
    void aGarbledOrUnstatedUnitSetsNothingAside(String first, String second, String third) {
        assertThat(Units.otherThanVoltage(List.of("C3", "Cz", "C4"), List.of(first, second, third)))
                .isEmpty();
    }

    private static Recording respelt(Path file, String first, String replacement) throws IOException {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.delete(file);
        Files.writeString(file, bytes.replaceFirst(first, replacement), StandardCharsets.ISO_8859_1);
        return Read.of(file).recording();
    }

    @Test
    void eeglabsBoundariesAreGapsAndItsChannelTypesCount() {
        String script = """
import numpy as np, scipy.io
places = np.array([('C3', 'EEG'), ('Cz', ''), ('E3', 'EOG')], [('labels', 'O'), ('type', 'O')])
events = np.array([('boundary', 0.5), ('cue', 101), ('boundary', 200.5), ('boundary', 500.5)],
                  [('type', 'O'), ('latency', 'O')])
scipy.io.savemat('cut.set', dict(data=np.ones((3, 500)), srate=250, chanlocs=places, event=events))
""";
        Program.run(folder, Program.PYTHON, "-c", script).succeeded();
        Read read = Read.of(folder.resolve("cut.set"));
        assertThat(read.gaps()).containsExactly(200);
        assertThat(read.marks()).contains("cue@100");
        assertThat(read.recording().setAside()).isEqualTo(Map.of("E3", "EOG"));
    }

    private static void assertSignal(Read read) {
        assertThat(read.signal().values()).containsExactly(Fixtures.MICROVOLTS.values(), within(1e-9));
        assertThat(read.recording().rate()).isEqualTo(Fixtures.RATE);
        assertThat(read.warnings()).isEmpty();
    }
}
