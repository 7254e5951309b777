package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.cli.Main;

/** A table of decisions, as every decoding command writes it. */
record Decided(List<Map<String, String>> rows) {
    static Decided in(Path csv) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
            return new Decided(
                    reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList());
        }
    }

    /** Those of a command that decodes files. */
    static Decided by(Path folder, Object... command) throws IOException {
        Path csv = Files.createTempFile(folder, "decisions", ".csv");
        run(Stream.concat(Stream.of(command), Stream.of("--out", csv)).toArray());
        return in(csv);
    }

    /** Runs a command that needs no LSL in this process, and gives what it printed. */
    static String run(Object... command) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        int status =
                Main.run(out, out, Running.flat(command).map(Object::toString).toArray(String[]::new));
        assertThat(status).as(text.toString()).isZero();
        return text.toString();
    }

    List<String> column(String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    /** NaN for an empty cell. */
    double[] numbers(String name) {
        return column(name).stream()
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    /** The same columns and cells, but for the file's name, and with numbers and onsets within these bounds. */
    void assertSameAs(Decided expected, double numbers, double onsets) {
        assertThat(rows).hasSameSizeAs(expected.rows).isNotEmpty();
        assertThat(rows.get(0).keySet())
                .containsExactlyElementsOf(expected.rows.get(0).keySet());
        for (String name : rows.get(0).keySet()) {
            if (name.matches("onset|score|p_.*")) {
                assertThat(numbers(name))
                        .as(name)
                        .containsExactly(expected.numbers(name), within(name.equals("onset") ? onsets : numbers));
            } else if (!name.equals("file")) {
                assertThat(column(name)).as(name).isEqualTo(expected.column(name));
            }
        }
    }
}
