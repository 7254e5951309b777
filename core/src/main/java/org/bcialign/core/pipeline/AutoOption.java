package org.bcialign.core.pipeline;

import org.bcialign.spi.Option;
import org.bcialign.spi.Options;

/** An option that is a number, or by default {@code auto}, for a number that the stage works out from the data. */
public final class AutoOption {
    private static final String AUTO = "auto";

    private AutoOption() {}

    public static Option of(Option number) {
        return Option.of(
                number.name(),
                AUTO,
                AUTO + " or " + number.allowed(),
                text -> text.equals(AUTO) || number.accepts(text));
    }

    public static double number(Options options, String name, double ifAuto) {
        return options.text(name).equals(AUTO) ? ifAuto : options.number(name);
    }
}
