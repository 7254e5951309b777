package org.bcialign.core.speller;

import java.util.List;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Follows a person, and takes its labels from a speller's grid: in each letter, the flashes of one cell are the targets. */
public interface GridTracker extends Tracker {
    /** From now on it learns from the letters that it is given, and not from its own decisions. */
    void useGrid(Layout layout);

    /** The trial that {@link #next} took last, as the features that a {@link Letter} adds up. */
    double[] lastFlash();

    /** The probability of each cell, given the flashes so far of the letter that is being spelt. */
    double[] weigh(Letter open);

    /**
     * Learns from a finished letter.
     *
     * @return what it now believes of the letters just before this one, the latest last
     */
    List<Cell> close(Letter letter);

    /** The step of a stage whose trackers are of this kind. */
    interface Source extends AdaptiveStep {
        @Override
        GridTracker track(Tracking tracking);
    }
}
