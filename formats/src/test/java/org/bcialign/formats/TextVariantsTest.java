package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.study.StudyFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Text as people, Windows and spreadsheets save it. */
class TextVariantsTest {
    private static final String STUDY = """
            paradigm: motor-imagery
            files: "data/{subject}.csv"
            classes:
              left: 769
              right: 770
            filter: none
            window: [0.5, 1]
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> anyText() {
        return Stream.of(
                variant("plain", "UTF-8", text -> text),
                variant("byte-order mark", "UTF-8", text -> "\uFEFF" + text),
                variant("UTF-16 with a mark", "UTF-16LE", text -> "\uFEFF" + text),
                variant("UTF-16 without", "UTF-16BE", text -> text),
                variant("Latin-1", "ISO-8859-1", text -> text),
                variant("CRLF", "UTF-8", text -> text.replace("\n", "\r\n")),
                variant("CR", "UTF-8", text -> text.replace("\n", "\r")),
                variant("empty rows", "UTF-8", text -> "\n" + text.replace("\n", "\n\n")),
                variant("comment", "UTF-8", text -> "# Session 1, monday\n" + text));
    }

    static Stream<Arguments> tables() {
        return Stream.concat(
                anyText(),
                Stream.of(
                        variant("tabs", "UTF-16", text -> text.replace(',', '\t')),
                        variant("semicolons", "UTF-8", text -> text.replace(',', ';')),
                        variant(
                                "decimal commas",
                                "windows-1252",
                                text -> text.replace(',', ';').replace('.', ',')),
                        variant(
                                "quoted decimal commas",
                                "UTF-8",
                                text -> text.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
                        variant("Excel's hint", "UTF-8", text -> "sep=;\n" + text.replace(',', ';')),
                        variant("title", "UTF-8", text -> "Session 1\n\n" + text),
                        variant("padded title", "UTF-8", text -> "Session 1,,,,\n,,,,\n" + text + ",,,,\n"),
                        variant("two-cell title", "UTF-8", text -> "Subject,Anna,,,\nRecorded,today,,,\n" + text),
                        variant("dates", "UTF-8", text -> text.replaceAll("(?m)^(\\d\\.)", "2024-02-01 13:59:0$1")),
                        variant("blanks", "UTF-8", text -> text.replace(",", " , ")),
                        variant("last separator", "UTF-8", text -> text.replace("\n", ",\n")),
                        variant(
                                "upper case",
                                "UTF-8",
                                text -> text.replace("time", "TIME").replace("marker", "MARKER"))));
    }

    static Stream<Arguments> studies() {
        return Stream.concat(
                anyText(),
                Stream.of(
                        variant("backslash", "UTF-8", text -> text.replace('/', '\\')),
                        variant(
                                "backslash unquoted",
                                "UTF-8",
                                text -> text.replace('/', '\\').replace("\"", "")),
                        variant("tabs", "UTF-8", text -> text.replace("  ", "\t")),
                        variant(
                                "curly quotes",
                                "windows-1252",
                                text -> text.replace(" \"", " \u201c").replace('"', '\u201d')),
                        variant(
                                "letter case",
                                "UTF-8",
                                text -> text.replace("files", "Files")
                                        .replace("none", "None")
                                        .replace("data", "DATA")
                                        .replace(".csv", ".CSV"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tables")
    void aTableGivesTheCleanResult(String name, Charset charset, UnaryOperator<String> change) throws IOException {
        Read read = Read.of(Files.writeString(folder.resolve("table"), change.apply(Fixtures.csv()), charset));
        assertThat(read.recording().channels()).containsExactly("C3", "Cz", "Schläfe");
        assertThat(read.recording().rate()).isEqualTo(Fixtures.RATE);
        assertThat(read.signal().values())
                .isEqualTo(Fixtures.MICROVOLTS.selectRows(0, 1, 2).values());
        assertThat(read.marks()).isEqualTo(Fixtures.MARKS);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("studies")
    void aStudyGivesTheCleanResult(String name, Charset charset, UnaryOperator<String> change) throws IOException {
        Path recording =
                Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("anna.csv"), Fixtures.csv());
        String text = change.apply(STUDY).replace("left", "Füße");
        StudyFile study = StudyFile.read(Files.writeString(folder.resolve("study.yaml"), text, charset));
        assertThat(study.sessions().get(0).files()).containsExactly(recording);
        assertThat(study.subjects()).containsExactly("anna");
        assertThat(study.epoching().classes().names()).containsExactly("Füße", "right");
        assertThat(study.epoching().window().orElseThrow().start()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,C3,C4/0,0,1,5,2,5/0,004,1,5,2,5      | No header row
            time,C3,C4/0,1,2/0.004,1,5,2/0.008,1,2    | line 3: It has 4 cells under a header of 3
            time;C3/0;1,5/0,004;2.5/0,008;1           | both 2.5 and 1,5
            C3\tC4/1,234\t5/7\t2,500                  | may mark decimals or thousands
            time,C3/0,1/0.004,#REF!/0.008,3           | line 3: column 2 (C3): '#REF!' is not a number
            time,C3,C4/0,1,2/0.004,1/0.008,1,2        | line 3: It has 2 cells, and needs 3
            C3,C4,marker/1,2,0/3,4,1/5,6,0            | Add rate:
            time,C3/0,1/#VALUE!,2/0.008,3             | line 3: column 1 (time): '#VALUE!' is not a number
            time,C3/0,1/,2/0.008,3                    | line 3: The time is missing
            time,C3,C4/0,low,1/0.004,2,1/0.008,3,1    | line 2: column 2 (C3): 'low' is not a number
            time,C3,C4                                | no row of samples
            1,2/3,4/5,6                               | No header row
            """)
    void aDoubtfulTableIsRefusedWithTheCause(String rows, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), rows.replace('/', '\n'));
        assertThatThrownBy(() -> Read.of(file))
                .hasMessageContaining("table.csv")
                .hasMessageContaining(cause);
    }

    @Test
    void columnsUnitsAndClocksOfOtherKindsAreUnderstood() throws IOException {
        Path file = Files.writeString(folder.resolve("table.csv"), """
                ,Time (ms),C3 [mV],C4,note,cue
                0,5000,1.5,"1,234.5",a,
                1,5004,,2,b,left
                2,5008,NaN,3,c,left
                3,9000,2,4,d,
                4,9004,2.5
                """);
        Read read = Read.of(file, "csv: {marker: Cue, ignore: note}");
        assertThat(read.recording().channels()).isEqualTo(List.of("C3", "C4"));
        assertThat(read.recording().rate()).isEqualTo(250);
        assertThat(read.signal().values())
                .isEqualTo(new double[] {1500, Double.NaN, Double.NaN, Double.NaN, 1234.5, 2, 3, Double.NaN});
        assertThat(read.marks()).containsExactly("left@1");
        assertThat(read.warnings()).contains("1 gap", "last row is cut short");
    }

    @Test
    void remarksAreLeftOutAndASpreadsheetsMissingValueKeepsItsRow() throws IOException {
        Path file =
                Files.writeString(folder.resolve("table.csv"), "C3,Remarks,C4\n1,,2\n#N/A,checked,4\n# a note\n5,,6\n");
        Read read = Read.of(file, "rate: 250");
        assertThat(read.recording().channels()).containsExactly("C3", "C4");
        assertThat(read.signal().values()).isEqualTo(new double[] {1, Double.NaN, 5, 2, 4, 6});
        assertThat(read.warnings()).contains("Left out as text: Remarks");
    }

    @Test
    void aLetterInAnotherEncodingOrFormSpoilsNoName() {
        String mixed = new String("Füße ".getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1) + "é";
        assertThat(TextFiles.decode(mixed.getBytes(StandardCharsets.ISO_8859_1)))
                .isEqualTo("Füße é");
        // Its last two letters happen to be valid UTF-8.
        String latin = "„Übung Fuß“";
        assertThat(TextFiles.decode(latin.getBytes(Charset.forName("windows-1252"))))
                .isEqualTo(latin);
        assertThat(Event.normalise("Fu\u0308ße")).isEqualTo("Füße");
        assertThat(ChannelNames.match(List.of("Schläfe"), List.of("Cz", "Schla\u0308fe")))
                .containsExactly(1);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("anyText")
    void theThreeFilesOfBrainVisionGiveTheCleanResult(String name, Charset charset, UnaryOperator<String> change)
            throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "ASCII", false);
        for (Path file : Recordings.partsOf(header)) {
            Files.writeString(file, change.apply(Files.readString(file)).replace("# Session 1, monday\n", ""), charset);
        }
        Read read = Read.of(header);
        assertThat(read.signal().values()).containsExactly(Fixtures.MICROVOLTS.values(), within(1e-9));
        assertThat(read.marks()).containsExactly("New Segment/@0", "Stimulus/S  1@100", "Comment/one, two@300");
    }

    @Test
    void aBrainVisionHeaderIsNotGuessedAt() throws IOException {
        Path header = Fixtures.brainVision(folder.resolve("a.vhdr"), "ASCII", false);
        String text = Files.readString(header);
        Files.writeString(header, text.replaceAll("(?m)=(.+)$", "=\"$1\""));
        Files.writeString(folder.resolve("a.vmrk"), "");
        Read read = Read.of(header);
        assertThat(read.signal().values()).containsExactly(Fixtures.MICROVOLTS.values(), within(1e-9));
        assertThat(read.warnings()).contains("a.vmrk has no section [Marker Infos]");
        Files.writeString(header, text.replace("=ASCII", "=Text"));
        assertThatThrownBy(() -> Read.of(header)).hasMessageContaining("DataFormat is 'TEXT'");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tables")
    void theTablesOfBidsGiveTheCleanResult(String name, Charset charset, UnaryOperator<String> change)
            throws IOException {
        Path file = Fixtures.brainVision(folder.resolve("sub-1_eeg.vhdr"), "INT_16", false);
        Files.writeString(
                folder.resolve("sub-1_events.tsv"),
                change.apply("trial_type,onset,duration,value\nFüße,0.4,1,1\nleft,1.2,n/a,2\nleft,1.6,1,2\n"),
                charset);
        Files.writeString(
                folder.resolve("sub-1_channels.tsv"),
                change.apply("name,type,units,status\nC3,EEG,µV,bad\nCz,MISC,µV,good\nOz,EEG,µV,bad\n"),
                charset);
        Read read = Read.of(file);
        assertThat(read.marks()).containsExactly("Füße@100", "left@300", "left@400");
        assertThat(read.recording().setAside()).isEqualTo(Map.of("C3", "bad", "Cz", "MISC"));
        assertThat(read.warnings()).contains("sets aside oz, but the recording has no such channel");
    }

    @Test
    void aMuseRecordingIsReadAsItsTextHasIt() {
        Read read = Read.shared("formats/csv/muse-p300.csv");
        assertThat(read.recording().channels()).containsExactly("TP9", "AF7", "AF8", "TP10", "Right AUX");
        assertThat(read.recording().rate()).isEqualTo(256);
        assertThat(read.signal().transpose().row(2998)).containsExactly(48.828, 25.391, 35.645, 50.293, -0.488);
        assertThat(read.recording().eventCounts()).isEqualTo(Map.of("1", 17L, "2", 3L));
    }

    private static Arguments variant(String name, String charset, UnaryOperator<String> change) {
        return arguments(name, Charset.forName(charset), change);
    }
}
