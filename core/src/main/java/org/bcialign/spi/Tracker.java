package org.bcialign.spi;

/** The adapted state of one person, which changes with each trial. For one thread at a time. */
public interface Tracker {
    /**
     * Takes in one trial, and transforms it.
     *
     * @param label a class index, {@link Domain#UNLABELLED} or {@link Domain#REST}
     * @param adapt false while the reference is frozen
     */
    Data next(Data trial, int label, boolean adapt);

    /**
     * The signal has changed for good, as when the cap was put on again. Forgets the covariances by which it aligns,
     * and keeps what else it has learnt. The tracker of an {@link Alignment} is replaced instead.
     */
    default void realign() {}

    State save();

    /** Continues from what {@link #save} gave. */
    void resume(State saved);
}
