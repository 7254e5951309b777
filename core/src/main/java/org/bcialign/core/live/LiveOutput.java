package org.bcialign.core.live;

import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.spi.Matrix;

/**
 * What one chunk led to.
 *
 * @param aligned in alignment alone, the chunk after it; else no samples
 */
public record LiveOutput(List<Timed> decisions, List<Selection> selections, Matrix aligned) {
    /**
     * A decision on an epoch.
     *
     * @param time when the epoch ended, in seconds of the run
     */
    public record Timed(Prediction prediction, double time, boolean warmingUp) {}

    /**
     * A speller's choice.
     *
     * @param row from 1, as is the column
     * @param confidence the probability of that cell
     * @param sequences the times that every row and column had flashed
     */
    public record Selection(int row, int column, double confidence, int sequences, double time) {}
}
