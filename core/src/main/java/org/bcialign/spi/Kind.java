package org.bcialign.spi;

import java.util.Locale;

/** The forms that data takes, in the order in which it flows. */
public enum Kind {
    TRIALS,
    COVARIANCES,
    FEATURES,
    DECISIONS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
