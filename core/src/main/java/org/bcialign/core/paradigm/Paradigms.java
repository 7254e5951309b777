package org.bcialign.core.paradigm;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bcialign.core.signal.Flicker;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Every paradigm, by name. */
public final class Paradigms {
    public static final Paradigm MOTOR_IMAGERY = new MotorImagery();
    public static final Paradigm ERP = new Erp();

    /** Without frequencies, which {@link Paradigm#withFrequencies} adds. */
    public static final Paradigm SSVEP = new Ssvep(List.of());

    /** One of each, ready to be simulated. */
    public static final List<Paradigm> ALL = List.of(MOTOR_IMAGERY, ERP, new Ssvep(List.of(13.0, 17.0)));

    private static final Pattern WITH_FREQUENCIES = Pattern.compile("([^(]*)\\((.*)\\)");

    private Paradigms() {}

    /** From a name, with any frequencies in the order of the classes: {@code erp}, or {@code ssvep(13,17,rest)}. */
    public static Paradigm named(String text) {
        return find(text, "paradigm", Paradigm::name);
    }

    /** From the name of its built-in model: {@code hands}, or {@code ssvep(13,17,21)}. */
    public static Paradigm ofBuiltIn(String text) {
        return find(text, "built-in model", paradigm -> paradigm.builtIn().name());
    }

    private static Paradigm find(String text, String what, Function<Paradigm, String> nameOf) {
        Matcher form = WITH_FREQUENCIES.matcher(text.strip());
        String name = (form.matches() ? form.group(1) : text).strip();
        Paradigm found = ALL.stream()
                .filter(paradigm -> nameOf.apply(paradigm).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Text.unknown(what, name, ALL.stream().map(nameOf).toList())));
        return found.withFrequencies(form.matches() ? Flicker.parse(form.group(2), ",") : List.of());
    }
}
