package org.bcialign.core.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Finds a constant by the name that users know it by. */
final class EnumNames {
    private EnumNames() {}

    static <T> T find(T[] values, String what, String name) {
        List<String> names = Arrays.stream(values).map(Object::toString).toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(Text.unknown(what, name, names));
        }
        return values[index];
    }
}
