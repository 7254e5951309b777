package org.bcialign.core.signal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;

/** The frequencies at which the classes' stimuli flicker. Rest has none, and is 0 in a list. */
public final class Flicker {
    public static final String REST = "rest";

    /** What {@link #OPTION} holds until the study's frequencies take its place. */
    public static final String OF_STUDY = "study";

    /** The option of every stage that needs them. */
    public static final Option OPTION = Option.of(
            "hz",
            OF_STUDY,
            "each class's frequency in Hz, as in 13+17+rest",
            text -> text.equals(OF_STUDY)
                    || (!text.matches("rest(\\+rest)*")
                            && Arrays.stream(text.split("\\+", -1))
                                    .allMatch(part -> part.equals(REST)
                                            || Text.parseNumber(part).orElse(0) > 0)));

    private static final List<Double> MAINS = List.of(50.0, 60.0);

    private Flicker() {}

    /** Reads "13,17,rest", given its separator. */
    public static List<Double> parse(String text, String separator) {
        return Arrays.stream(text.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .map(part -> part.equalsIgnoreCase(REST)
                        ? 0
                        : Text.parseNumber(part).stream()
                                .filter(hertz -> hertz > 0)
                                .findFirst()
                                .orElseThrow(() -> new InputException("'" + part
                                        + "' is not a frequency. Give numbers in Hz, as in "
                                        + String.join(separator, "13", "17", "21") + ".")))
                .toList();
    }

    /** One per class, from a stage's options. */
    public static List<Double> of(Options options) {
        String text = options.text(OPTION.name());
        if (text.equals(OF_STUDY)) {
            throw new InputException("The frequencies are not known here. Give the study paradigm: ssvep and"
                    + " frequencies:. Inside another stage, spell them out, as in cca(hz=13+17+21).");
        }
        return parse(text, "+");
    }

    /** Without rest. */
    public static List<Double> lights(List<Double> frequencies) {
        return frequencies.stream().filter(hertz -> hertz > 0).toList();
    }

    /** Whether a frequency is that of the mains somewhere in the world, to within a distance in Hz. */
    public static boolean isMains(double hertz, double within) {
        return MAINS.stream().anyMatch(mains -> Math.abs(hertz - mains) < within);
    }

    public static void requireSampled(double hertz, double rate) {
        if (hertz >= rate / 2) {
            throw new InputException("A light flickers at " + Text.number(hertz) + " Hz, but trials at "
                    + Text.number(rate) + " Hz hold nothing from " + Text.number(rate / 2)
                    + " Hz up. Check the frequency and the rate, and decimate less.");
        }
    }

    public static String text(List<Double> frequencies, String separator) {
        return frequencies.stream().map(Flicker::text).collect(Collectors.joining(separator));
    }

    public static String text(double frequency) {
        return frequency == 0 ? REST : Text.number(frequency);
    }
}
