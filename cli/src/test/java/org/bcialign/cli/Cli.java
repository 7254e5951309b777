package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.testing.Program;

/** Runs commands in this process, and reads what they wrote. */
final class Cli {
    private Cli() {}

    /** A list among the arguments stands for its items. */
    static Program run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] flat = Arrays.stream(arguments)
                .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
                .map(Object::toString)
                .toArray(String[]::new);
        return new Program(Main.run(new PrintWriter(out), new PrintWriter(err), flat), out.toString(), err.toString());
    }

    /** The message of a command that must be refused as bad input. */
    static String refusal(Object... arguments) {
        Program run = run(arguments);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains("error: ").doesNotContain("\tat ", "Exception");
        return run.err();
    }

    static List<Map<String, String>> table(Path csv) {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> column(List<Map<String, String>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    static double[] numbers(List<Map<String, String>> rows, String name) {
        return column(rows, name).stream().mapToDouble(Double::parseDouble).toArray();
    }
}
