package org.bcialign.spi;

import java.util.List;

/**
 * One method of a pipeline. An implementation holds no state and has a public constructor without arguments.
 *
 * <p>Fitting gives only a {@link State}, and decoding starts only from one, so a saved model cannot differ from
 * the one that was evaluated.
 */
public interface Stage {
    /** The lower-case name, of letters and digits, by which pipelines call it. */
    String name();

    /** One line for {@code bcialign stages}. */
    String summary();

    /** The forms that it can take, the cheapest first. */
    List<Kind> takes();

    Kind gives(Kind taken);

    default List<Option> options() {
        return List.of();
    }

    /** Whether it learns from the target's unlabelled trials too. Such a stage runs only offline. */
    default boolean needsWholeTarget(Options options) {
        return false;
    }

    State fit(Training training, Options options);

    Step load(State state, Options options);

    /** Whether it is an {@link Alignment}. */
    default boolean aligns() {
        return false;
    }

    /** Whether it needs neither labels nor other domains, so that one result per domain serves every fold. */
    default boolean isPerDomain(Options options) {
        return false;
    }

    /** Whether it must be given the epochs that are labelled {@link Domain#REST}. */
    default boolean usesRest(Options options) {
        return false;
    }
}
