package org.bcialign.core.evaluate;

import java.util.Locale;
import org.bcialign.spi.Adapt;

/** Whose recordings a target session is decoded with, and in what order its trials arrive. */
public enum Protocol {
    /** Every session of everyone else. */
    CROSS_SUBJECT,
    /** The same subject's other sessions. */
    CROSS_SESSION,
    /** One other subject at a time. */
    ONE_TO_ONE,
    /** Everyone else. The labelled trials come first, and the reference follows the later ones as they arrive. */
    ONLINE,
    /** The same, but only the labelled trials form the reference (He and Wu 2020, section VI). */
    ONLINE_FROZEN;

    public static Protocol named(String name) {
        return EnumNames.find(values(), "protocol", name);
    }

    public boolean isOnline() {
        return this == ONLINE || this == ONLINE_FROZEN;
    }

    /** The adaptation when none is asked for. */
    public Adapt usualAdapt() {
        return isOnline() ? Adapt.CAUSAL : Adapt.OFFLINE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
