package org.bcialign.core.evaluate;

import java.util.Locale;
import org.bcialign.core.epoch.Paradigm;

/** One of the {@link Metrics}, under its column's name. */
public enum Measure {
    ACCURACY,
    BALANCED_ACCURACY,
    AUC,
    KAPPA;

    public static Measure named(String name) {
        return Names.find(values(), "metric", name.replace('-', '_'));
    }

    /** Targets are rare among ERPs, so accuracy says little there. */
    public static Measure usualFor(Paradigm paradigm) {
        return paradigm == Paradigm.ERP ? AUC : ACCURACY;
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
