package org.bcialign.formats.csv;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The separator of a table, told from its first lines.
 *
 * @param columns the number that most rows have
 * @param rows how many of those lines have that number
 */
record Dialect(char separator, int columns, long rows) {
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
                .or(() -> candidates.stream()
                        .filter(dialect -> dialect.columns > 1)
                        .max(Comparator.comparingLong(Dialect::rows)))
                .orElse(new Dialect(',', 1, lines.size()));
    }

    private static Dialect of(List<String> lines, char separator) {
        Map<Integer, Long> counts = lines.stream()
                .map(line -> columns(line, separator))
                .filter(columns -> columns > 1)
                .collect(Collectors.groupingBy(columns -> columns, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(commonest -> new Dialect(separator, commonest.getKey(), commonest.getValue()))
                .orElse(new Dialect(separator, 1, 0));
    }

    private static int columns(String line, char separator) {
        int columns = 1;
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            columns += !quoted && line.charAt(i) == separator ? 1 : 0;
        }
        return columns;
    }
}
