package org.bcialign.core.evaluate;

import java.util.Locale;

/** How the target's trials to label are chosen. */
public enum LabelSelection {
    /** Without a look at any label. */
    RANDOM,
    /** At random, from each class in turn. */
    BALANCED,
    /** The k-medoids under the Riemannian distance, without a look at any label. */
    MEDOIDS;

    public static LabelSelection named(String name) {
        return EnumNames.find(values(), "way to choose trials", name);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
