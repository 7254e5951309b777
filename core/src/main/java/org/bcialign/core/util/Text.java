package org.bcialign.core.util;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and names, as messages and settings write them. */
public final class Text {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final int LISTED = 12;

    private Text() {}

    /** The shortest plain form: 160 and not 160.0. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    public static String rounded(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    /** A finite decimal number. Java's own parser would also take "1f" and "0x1p3". */
    public static OptionalDouble parseNumber(String text) {
        return NUMBER.matcher(text).matches() && Double.isFinite(Double.parseDouble(text))
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }

    /** "1 trial", "2 trials". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first dozen items, and how many more there are. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > LISTED ? shown + " and " + (items.size() - LISTED) + " more" : shown;
    }

    /** Says that a name is unknown, and offers the nearest known one or else all of them. */
    public static String unknown(String what, String name, Collection<String> known) {
        String start = "Unknown " + what + " '" + name + "'. ";
        if (known.isEmpty()) {
            return start + "There are none here.";
        }
        String lower = name.toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> distance = other -> editDistance(lower, other.toLowerCase(Locale.ROOT));
        String nearest = Collections.min(known, Comparator.comparingDouble(distance));
        return distance.applyAsDouble(nearest) <= Math.max(2, nearest.length() / 2)
                ? start + "Did you mean '" + nearest + "'?"
                : start + "Choose from: " + String.join(", ", known) + ".";
    }

    /** Replaces control characters, so that a name from a file cannot steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
