package org.bcialign.core.evaluate;

import java.util.Locale;
import org.bcialign.core.paradigm.Paradigm;

/** One of the {@link Metrics}, under its column's name. */
public enum Measure {
    ACCURACY,
    BALANCED_ACCURACY,
    AUC,
    KAPPA;

    public static Measure named(String name) {
        return EnumNames.find(values(), "metric", name.replace('-', '_'));
    }

    public static Measure usualFor(Paradigm paradigm) {
        return named(paradigm.metric());
    }

    public double of(Metrics metrics) {
        return switch (this) {
            case ACCURACY -> metrics.accuracy();
            case BALANCED_ACCURACY -> metrics.balancedAccuracy();
            case AUC -> metrics.auc();
            case KAPPA -> metrics.kappa();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
