package org.bcialign.formats.recording.bci2000;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.TextFiles;

/** BCI2000's parameter lines: {@code Section type Name= values default low high // comment}. */
public final class Parameters {
    private static final Pattern ESCAPE = Pattern.compile("%%|%(\\p{XDigit}{0,2})");
    private static final Pattern QUANTITY =
            Pattern.compile("([-+.\\d]{1,40}(?:[eE][-+]?\\d{1,3})?)(?:(mu|[pnuµmkM]?)(\\p{Alpha}{1,12}))?");
    private static final Map<String, Double> PREFIXES =
            Map.of("p", 1e-12, "n", 1e-9, "mu", 1e-6, "u", 1e-6, "µ", 1e-6, "m", 1e-3, "", 1.0, "k", 1e3, "M", 1e6);

    private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Parameters(String lines) {
        lines.lines().map(line -> line.strip().split("\\s+", 4)).forEach(fields -> {
            if (fields.length == 4 && fields[2].endsWith("=")) {
                values.put(fields[2].substring(fields[2].startsWith("/") ? 1 : 0, fields[2].length() - 1), fields[3]);
            }
        });
    }

    /** A value as a parameter line must spell it, with no blank in it. */
    public static String encode(String value) {
        StringBuilder text = new StringBuilder(value.isEmpty() ? "%" : "");
        for (byte each : value.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = each > ' ' && each < 127 && "%/{}[]".indexOf(each) < 0;
            text.append(plain ? Character.toString(each) : "%%%02x".formatted(each));
        }
        return text.toString();
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    Optional<String> value(String name) {
        return Optional.ofNullable(values.get(name)).map(text -> decode(text.split("\\s+", 2)[0]));
    }

    /** At most the first {@code limit} entries of a list, which starts with its length or with its labels. */
    List<String> list(String name, int limit) {
        String text = values.getOrDefault(name, "0");
        String[] parts = text.startsWith("{") || text.startsWith("[")
                ? text.substring(1).split("[}\\]]", 2)
                : text.split("\\s+", 2);
        int length;
        if (!text.startsWith(parts[0])) {
            length = parts[0].isBlank() ? 0 : words(parts[0], limit).size();
        } else if (parts[0].matches("\\d{1,9}")) {
            length = Math.min(limit, Integer.parseInt(parts[0]));
        } else {
            throw FileErrors.damagedHeader("length of " + name, parts[0]);
        }
        List<String> entries = parts.length < 2 ? List.of() : words(parts[1], length);
        return entries.stream()
                .takeWhile(word -> !word.startsWith("//"))
                .map(Parameters::decode)
                .toList();
    }

    /** A number such as 0.1, 0.1muV or 2kHz, in the given multiple of its unit. A bare number is in that already. */
    static double quantity(String text, double unit, String name) {
        Matcher parts = QUANTITY.matcher(text);
        double number = Text.parseNumber(parts.matches() ? parts.group(1) : "")
                .orElseThrow(() -> FileErrors.damagedHeader(name, text));
        return parts.group(3) == null ? number : number * (PREFIXES.get(parts.group(2)) / unit);
    }

    private static List<String> words(String text, int limit) {
        return Arrays.stream(text.strip().split("\\s+", limit + 1)).limit(limit).toList();
    }

    private static String decode(String word) {
        return TextFiles.redecode(ESCAPE.matcher(word).replaceAll(escape -> {
            int code = escape.group(1) == null ? '%' : Integer.parseInt("0" + escape.group(1), 16);
            return code == 0 ? "" : Matcher.quoteReplacement(Character.toString(code));
        }));
    }
}
