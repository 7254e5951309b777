package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
        assertThat(study.cutting().classes().names()).containsExactly("Füße", "right");
        assertThat(study.cutting().window().orElseThrow().start()).isEqualTo(0.5);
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
