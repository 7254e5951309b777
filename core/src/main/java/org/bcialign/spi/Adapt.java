package org.bcialign.spi;

import java.util.Locale;

/** Which of a new person's trials the alignment may use. */
public enum Adapt {
    /** All of them, without labels, as in the papers. */
    OFFLINE,
    /** Trial k uses trials 1 to k, as a live session does. */
    CAUSAL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
