package org.bcialign.spi;

import java.util.List;
import java.util.function.Predicate;
import org.bcialign.core.util.Text;

/** A setting of a stage, as in {@code csp(filters=4)}. It is checked when the pipeline is parsed. */
public final class Option {
    private final String name;
    private final String fallback;
    private final String allowed;
    private final Predicate<String> accepts;

    private Option(String name, String fallback, String allowed, Predicate<String> accepts) {
        this.name = name;
        this.fallback = fallback;
        this.allowed = allowed;
        this.accepts = accepts;
    }

    /** Any text that passes a test; {@code allowed} describes it, as in "a pipeline". */
    public static Option of(String name, String fallback, String allowed, Predicate<String> accepts) {
        return new Option(name, fallback, allowed, accepts);
    }

    /** One of some lower-case words. The first is the default. */
    public static Option choice(String name, String... words) {
        return of(name, words[0], String.join(" or ", words), List.of(words)::contains);
    }

    public static Option integer(String name, int fallback, int least, int most) {
        return of(
                name,
                Integer.toString(fallback),
                "a whole number from " + least + " to " + most,
                text -> text.matches("-?\\d{1,9}")
                        && Integer.parseInt(text) >= least
                        && Integer.parseInt(text) <= most);
    }

    public static Option number(String name, double fallback, double least, double most) {
        return of(
                name,
                Text.number(fallback),
                "a number from " + Text.number(least) + " to " + Text.number(most),
                text -> Text.parseNumber(text).stream().anyMatch(value -> value >= least && value <= most));
    }

    public String name() {
        return name;
    }

    /** The default. */
    public String fallback() {
        return fallback;
    }

    public String allowed() {
        return allowed;
    }

    public boolean accepts(String value) {
        return accepts.test(value);
    }
}
