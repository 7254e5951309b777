package org.bcialign.core.paradigm;

import java.util.List;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** Every paradigm, by name. */
public final class Paradigms {
    public static final Paradigm MOTOR_IMAGERY = new MotorImagery();
    public static final Paradigm ERP = new Erp();
    public static final List<Paradigm> ALL = List.of(MOTOR_IMAGERY, ERP);

    private Paradigms() {}

    public static Paradigm named(String name) {
        return ALL.stream()
                .filter(paradigm -> paradigm.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(Text.unknown(
                        "paradigm", name, ALL.stream().map(Paradigm::toString).toList())));
    }
}
