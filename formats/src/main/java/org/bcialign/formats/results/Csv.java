package org.bcialign.formats.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;

/** Writes a table in UTF-8, with numbers at full precision and text that no spreadsheet runs as a formula. */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** Cells may be of any type. NaN becomes an empty cell. */
    public static Outputs.Content table(List<String> header, Stream<List<Object>> rows) {
        return out -> {
            try (CsvWriter writer = CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .build(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
                writer.writeRecord(header.stream().map(Csv::cell).toList());
                rows.forEachOrdered(
                        row -> writer.writeRecord(row.stream().map(Csv::cell).toList()));
            }
        };
    }

    /** As it stands in a cell, before any quoting. */
    public static String cell(Object value) {
        if (value instanceof Double number) {
            return number.isNaN() ? "" : number.toString();
        }
        String text = value.toString();
        boolean formula = !text.isEmpty()
                && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                && Text.parseNumber(text).isEmpty();
        return formula ? "'" + text : text;
    }
}
