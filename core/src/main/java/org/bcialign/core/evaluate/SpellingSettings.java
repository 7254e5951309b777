package org.bcialign.core.evaluate;

import java.util.List;
import java.util.Optional;
import org.bcialign.spi.InputException;

/**
 * How an experiment scores a speller.
 *
 * @param sequences the numbers of sequences after which a letter is picked; empty for the usual ones
 * @param confidence to score early stopping at this probability too; 0 not to
 * @param flashInterval the seconds from one flash to the next, if the study states them
 */
public record SpellingSettings(List<Integer> sequences, double confidence, Optional<Double> flashInterval) {
    public SpellingSettings {
        sequences = sequences.stream().distinct().sorted().toList();
        if (!sequences.isEmpty() && sequences.get(0) < 1) {
            throw new InputException("--sequences must be 1 or more, as in 3,5,15, but are " + sequences + ".");
        }
        if (!(confidence >= 0 && confidence < 1)) {
            throw new InputException("--confidence must be below 1, as in 0.95, but is " + confidence + ".");
        }
    }

    boolean wasAskedFor() {
        return !sequences.isEmpty() || confidence > 0;
    }
}
