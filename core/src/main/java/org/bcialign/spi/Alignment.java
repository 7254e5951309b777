package org.bcialign.spi;

import java.util.List;

/**
 * A stage that is fitted to each domain on its own, and follows a new subject live. {@code ea} and {@code ra} are
 * written against this interface, so another alignment works wherever they do.
 */
public interface Alignment extends Stage {
    @Override
    default List<Kind> takes() {
        return List.of(Kind.COVARIANCES, Kind.TRIALS);
    }

    @Override
    default Kind gives(Kind taken) {
        return taken;
    }

    @Override
    default boolean aligns() {
        return true;
    }

    @Override
    default boolean isPerDomain(Options options) {
        return !usesRest(options);
    }

    /** An alignment that learns from the sources here must return false from {@link #isPerDomain}. */
    @Override
    default State fit(Training training, Options options) {
        return State.EMPTY;
    }

    @Override
    Aligner load(State state, Options options);
}
