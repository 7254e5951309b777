package org.bcialign.formats.recording.csv;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.Notices;

/** Tables with a row per sample: OpenViBE's, and plain ones with a marker column. */
public final class CsvFormat implements RecordingFormat {
    @Override
    public String name() {
        return "CSV";
    }

    /** Text whose last line here has several cells, mostly numbers, or is cut off in a long header. */
    @Override
    public boolean recognises(String head, Path file) {
        byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
        String text = new String(bytes, TextFiles.charsetOf(bytes));
        return text.chars().noneMatch(c -> c < '\t')
                && (text.lines().map(line -> List.of(line.split("[,;\t|]", -1))).anyMatch(CsvFormat::isWideOrNumeric)
                        || 2
                                        * text.lines()
                                                .filter(Dialect::isNumbersBetweenBlanks)
                                                .count()
                                > text.lines().count());
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        Headings headings = new Headings(reading, notices);
        try (Table table = Table.openWith(file, headings, Headings.EXAMPLE)) {
            return OpenVibeColumns.fits(table)
                    ? new OpenVibeColumns(table).read(file.toString(), notices)
                    : new PlainColumns(table, reading).read(file.toString(), headings.statedRate(table), notices);
        }
    }

    /** Lets only the last row be shorter than it should, as when the recorder was stopped in it. */
    static void forEachWholeRow(Table table, int cells, Notices notices, Consumer<Table.Row> action)
            throws IOException {
        List<Table.Row> incomplete = new ArrayList<>();
        table.forEachRow(row -> {
            if (!incomplete.isEmpty()) {
                throw incomplete
                        .get(0)
                        .error("It has " + incomplete.get(0).size() + " cells, and needs " + cells
                                + ". Complete the row, or remove it.");
            }
            if (row.size() < cells) {
                incomplete.add(row);
            } else {
                action.accept(row);
            }
        });
        if (!incomplete.isEmpty()) {
            notices.warn("The last row is cut short, and was left out.");
        }
    }

    /** A marker as its cell has it, with one spelling per number. */
    public static String code(String cell) {
        return Event.normalise(cell.matches("-?\\d{1,9},\\d{1,9}") ? cell.replace(',', '.') : cell);
    }

    private static boolean isWideOrNumeric(List<String> cells) {
        return cells.size() > 64 || (cells.size() > 1 && isNumeric(cells));
    }

    /** A header may number its channels, but then it counts them up. */
    static boolean isNumeric(List<String> cells) {
        List<String> numbers = cells.stream()
                .map(cell -> cell.replace("\"", "").strip())
                .filter(Decimals::isNumber)
                .toList();
        boolean counting = numbers.size() > 1 && numbers.size() < cells.size() && !Decimals.isNumber(cells.get(0));
        for (int i = 0; i < numbers.size(); i++) {
            counting &= numbers.get(i).equals(Integer.toString(i + 1));
        }
        return !counting
                && 2L * numbers.size()
                        >= cells.stream().filter(cell -> !cell.isBlank()).count()
                && !numbers.isEmpty();
    }
}
