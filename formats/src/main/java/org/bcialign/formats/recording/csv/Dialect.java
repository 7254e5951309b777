package org.bcialign.formats.recording.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.util.Text;

/**
 * The separator of a table, told from its first lines.
 *
 * @param columns the number that most rows have
 * @param rows how many of those lines have that number
 * @param filled the number of cells with content that most rows have
 */
record Dialect(char separator, int columns, long rows, double filled) {
    /** The comma comes last, since it may be the decimal mark. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final int LINES = 200;

    static Dialect of(String start) {
        List<String> lines =
                start.lines().filter(line -> !line.isBlank()).limit(LINES).toList();
        List<Dialect> candidates =
                SEPARATORS.stream().map(separator -> of(lines, separator)).toList();
        return candidates.stream()
                .filter(dialect -> dialect.columns > 1 && 2 * dialect.rows > lines.size())
                .findFirst()
                .or(() -> Optional.of(of(lines, ' '))
                        .filter(blank -> 2
                                        * lines.stream()
                                                .filter(Dialect::isNumbersBetweenBlanks)
                                                .count()
                                > lines.size()))
                .or(() -> candidates.stream()
                        .filter(dialect -> dialect.columns > 1)
                        .max(Comparator.comparingLong(Dialect::rows)))
                .orElse(new Dialect(',', 1, lines.size(), 1));
    }

    /** As NumPy's savetxt writes them. */
    static boolean isNumbersBetweenBlanks(String line) {
        String[] cells = line.strip().split(" ", -1);
        return cells.length > 1
                && Arrays.stream(cells).allMatch(cell -> Text.parseNumber(cell).isPresent());
    }

    private static Dialect of(List<String> lines, char separator) {
        Map<Integer, Long> counts = lines.stream()
                .map(line -> cells(line, separator).size())
                .filter(columns -> columns > 1)
                .collect(Collectors.groupingBy(columns -> columns, TreeMap::new, Collectors.counting()));
        double filled = Statistics.median(lines.stream()
                .mapToDouble(line -> cells(line, separator).stream()
                        .filter(cell -> !cell.isBlank())
                        .count())
                .toArray());
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(commonest -> new Dialect(separator, commonest.getKey(), commonest.getValue(), filled))
                .orElse(new Dialect(separator, 1, 0, 1));
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (!quoted && line.charAt(i) == separator)) {
                cells.add(line.substring(start, i));
                start = i + 1;
            } else {
                quoted ^= line.charAt(i) == '"';
            }
        }
        return cells;
    }
}
