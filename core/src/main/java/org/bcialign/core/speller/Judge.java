package org.bcialign.core.speller;

import java.util.List;
import java.util.Optional;

/** Weighs the cells of one letter after another. */
public interface Judge {
    /** Takes a flash's log-odds of being a target, which are NaN if it was flagged or lost. */
    void add(int stimulus, double logOdds);

    /** The probability of each cell, unless the letter has no sound flash. */
    Optional<double[]> probabilities(int sequences);

    /**
     * Ends the letter.
     *
     * @param chosen whether it got a cell
     * @return what is now believed of the letters just before it, if that can change
     */
    List<Cell> close(boolean chosen);
}
