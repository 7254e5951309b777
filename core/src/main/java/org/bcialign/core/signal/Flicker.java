package org.bcialign.core.signal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** The frequencies at which the classes' stimuli flicker, as text. Rest has none, which is written as 0 in a list. */
public final class Flicker {
    public static final String REST = "rest";

    private Flicker() {}

    /** Reads "13,17,rest", given its separator. */
    public static List<Double> parse(String text, String separator) {
        return Arrays.stream(text.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .map(part -> part.equalsIgnoreCase(REST)
                        ? 0
                        : Text.parseNumber(part)
                                .orElseThrow(() -> new InputException("'" + part
                                        + "' is not a frequency. Give numbers in Hz, as in "
                                        + String.join(separator, "13", "17", "21") + ".")))
                .toList();
    }

    public static String text(List<Double> frequencies, String separator) {
        return frequencies.stream().map(Flicker::text).collect(Collectors.joining(separator));
    }

    public static String text(double frequency) {
        return frequency == 0 ? REST : Text.number(frequency);
    }
}
