package org.bcialign.core.epoch;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** What the person does, which decides what kind of method can read it. */
public enum Paradigm {
    MOTOR_IMAGERY,
    ERP;

    public static Paradigm named(String name) {
        List<String> names = Arrays.stream(values()).map(Paradigm::toString).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(Text.unknown("paradigm", name, names));
        }
        return values()[index];
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
