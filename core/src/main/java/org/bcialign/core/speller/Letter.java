package org.bcialign.core.speller;

import java.util.Arrays;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * The sound flashes of one letter, added up by stimulus.
 *
 * @param sums stimuli x features, of the flashes less their mean over the letter
 * @param counts per stimulus
 */
public record Letter(Layout layout, Matrix sums, double[] counts) {
    public Letter {
        if (sums.rows() != layout.stimuli() || counts.length != layout.stimuli()) {
            throw new InputException("A saved letter does not fit its grid. Start without the saved state.");
        }
    }

    /** From sums of flashes as they are. */
    public static Letter centred(Layout layout, Matrix sums, double[] counts) {
        double all = Arrays.stream(counts).sum();
        double[] mean = Rows.mean(sums).times(counts.length / all).values();
        return new Letter(
                layout,
                Matrix.of(sums.rows(), sums.columns(), (s, j) -> sums.get(s, j) - counts[s] * mean[j]),
                counts.clone());
    }

    public static Letter fromState(State state) {
        return new Letter(
                new Layout((int) state.number("rows"), (int) state.number("columns"), state.number("single") != 0),
                state.matrix("sums"),
                state.matrix("counts").values());
    }

    public State toState() {
        return State.EMPTY
                .with("rows", layout.rows())
                .with("columns", layout.columns())
                .with("single", layout.singleCells() ? 1 : 0)
                .with("sums", sums)
                .with("counts", Matrix.ofRows(counts));
    }

    public Letter with(Matrix otherSums) {
        return new Letter(layout, otherSums, counts);
    }

    /** As if each flash counted so many times. */
    public Letter times(double factor) {
        return new Letter(
                layout,
                sums.times(factor),
                Arrays.stream(counts).map(count -> factor * count).toArray());
    }

    /** Adds the sum of a cell's flashes to a vector. If it is the target, that is its {@link #weight} in responses. */
    public void addCell(int cell, double factor, double[] vector) {
        double[] values = sums.values();
        for (int stimulus : layout.stimuliOf(cell)) {
            for (int j = 0; j < vector.length; j++) {
                vector[j] += factor * values[stimulus * vector.length + j];
            }
        }
    }

    /** The number of a cell's flashes, less the part of them that went into the mean. */
    public double weight(int cell) {
        double own = 0;
        for (int stimulus : layout.stimuliOf(cell)) {
            own += counts[stimulus];
        }
        double all = 0;
        for (double count : counts) {
            all += count;
        }
        return all > 0 ? own * (1 - own / all) : 0;
    }
}
