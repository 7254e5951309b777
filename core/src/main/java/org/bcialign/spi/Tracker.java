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

    State save();

    /** Continues from what {@link #save} gave. */
    void resume(State saved);
}
