package org.bcialign.core.speller;

import java.util.Arrays;
import org.bcialign.spi.InputException;

/**
 * Which stimuli light which cell. Here both count from 0, and cells run row by row.
 *
 * @param singleCells whether each stimulus is one cell; else the rows come first, and then the columns
 */
public record Layout(int rows, int columns, boolean singleCells) {
    private static final int MOST_LINES = 256;
    private static final int MOST_SINGLE_CELLS = 1024;

    public Layout {
        check(rows, columns, singleCells);
    }

    /** Refuses a grid that is empty, or too large to follow live. */
    public static void check(int rows, int columns, boolean singleCells) {
        if (rows < 1 || columns < 1 || rows > MOST_LINES || columns > MOST_LINES) {
            throw new InputException("A speller needs 1 to " + MOST_LINES + " rows and columns, but has " + rows
                    + " by " + columns + ".");
        }
        if (singleCells && rows * columns > MOST_SINGLE_CELLS) {
            throw new InputException("A speller that flashes single cells takes at most " + MOST_SINGLE_CELLS
                    + ", but has " + rows * columns + ". Flash rows and columns.");
        }
    }

    public int cells() {
        return rows * columns;
    }

    public int stimuli() {
        return singleCells ? cells() : rows + columns;
    }

    public Cell cell(int index) {
        return new Cell(index / columns + 1, index % columns + 1);
    }

    public int[] stimuliOf(int cell) {
        return singleCells ? new int[] {cell} : new int[] {cell / columns, rows + cell % columns};
    }

    /** Per cell, the sum of the values of the stimuli that light it. */
    public double[] perCell(double[] perStimulus) {
        double[] sums = new double[cells()];
        Arrays.setAll(
                sums,
                cell -> singleCells
                        ? perStimulus[cell]
                        : perStimulus[cell / columns] + perStimulus[rows + cell % columns]);
        return sums;
    }

    /** The share of the flashes that light any one cell. */
    public double targetShare() {
        return (singleCells ? 1.0 : 2.0) / stimuli();
    }
}
