package org.bcialign.core.signal;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.bcialign.core.util.Text;

/**
 * A mark in a recording.
 *
 * @param code empty for a cut trial without a label
 * @param onset seconds from the first sample of its segment
 * @param stimulus in a speller, the row or column that flashed, from 1; else 0
 */
public record Event(String code, int segment, double onset, int stimulus) {
    /** The codes that a speller's flashes get where the file has no codes of its own, and the start of a letter. */
    public static final String TARGET = "target";

    public static final String NONTARGET = "nontarget";
    public static final String SEQUENCE = "sequence";

    private static final Pattern BLANKS = Pattern.compile("\\h+");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,15}");

    public Event(String code, int segment, double onset) {
        this(code, segment, onset, 0);
    }

    /** One spelling per number, so that 769, 769.0 and 0x301 are the same code, and one blank for several. */
    public static String normalise(String code) {
        // macOS writes an accent as a character of its own.
        String plain = BLANKS.matcher(Normalizer.normalize(code, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
        if (HEXADECIMAL.matcher(plain).matches()) {
            return Long.toString(Long.parseLong(plain.substring(2), 16));
        }
        OptionalDouble number =
                plain.length() > 15 && !plain.contains(".") ? OptionalDouble.empty() : Text.parseNumber(plain);
        return number.isPresent() ? Text.number(number.getAsDouble()) : plain;
    }

    /**
     * The code under which a mark is known: its own, normalised, or else the longest known stem, as T=1* is of T=1,x=20.
     *
     * @param known normalised codes; a lone * is a code like any other
     */
    public static String knownAs(String code, Collection<String> known) {
        String plain = normalise(code);
        if (known.stream().anyMatch(plain::equalsIgnoreCase)) {
            return plain;
        }
        return known.stream()
                .filter(stem -> stem.length() > 1 && stem.endsWith("*"))
                .filter(stem -> plain.startsWith(stem.substring(0, stem.length() - 1)))
                .max(Comparator.comparingInt(String::length))
                .orElse(plain);
    }

    public Event normalised() {
        return new Event(normalise(code), segment, onset, stimulus);
    }
}
