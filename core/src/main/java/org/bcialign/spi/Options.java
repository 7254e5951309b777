package org.bcialign.spi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bcialign.core.util.Text;

/** The checked value of every option of one stage. */
public final class Options {
    private final Map<String, String> values = new LinkedHashMap<>();

    /** Fills in the defaults, and refuses what the stage does not allow. */
    public Options(List<Option> known, Map<String, String> given) {
        for (Option option : known) {
            String value = given.getOrDefault(option.name(), option.fallback());
            if (!option.accepts(value)) {
                throw new InputException(
                        "Option " + option.name() + " must be " + option.allowed() + ", but is '" + value + "'.");
            }
            values.put(option.name(), value);
        }
        for (String name : given.keySet()) {
            if (!values.containsKey(name)) {
                throw new InputException(Text.unknown("option", name, values.keySet()));
            }
        }
    }

    public String text(String name) {
        return Objects.requireNonNull(values.get(name), name);
    }

    public int integer(String name) {
        return Integer.parseInt(text(name));
    }

    public double number(String name) {
        return Double.parseDouble(text(name));
    }

    public Map<String, String> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
