package org.bcialign.core.kernel;

import java.util.Arrays;

/**
 * Puts the logarithms of a batch's tridiagonal matrices in its spare matrix, with no eigenvectors.
 *
 * <p>A {@link LogarithmRule} makes a logarithm a sum of some twenty shifted inverses. Each entry of a tridiagonal
 * matrix's inverse is its neighbour times a ratio, so the cost grows with the square of the size, and not the cube.
 */
final class TridiagonalLogarithm {
    private static final int GROUP = LogarithmRule.GROUP;

    /** Of the present group of terms, by term and lane. */
    final double[] shifts;

    final double[] weights;
    /** By row, term and lane: minus the entry of L that is left of the row's diagonal. */
    final double[] ratios;
    /** In the same order: minus the weight over D, which becomes minus the weighted diagonal of the inverse. */
    final double[] pivots;

    private final Batch batch;
    /** Null for a lane that no rule covers. */
    private final LogarithmRule[] rules;
    /** The geometric middle of each lane's spectrum. */
    private final double[] centres;

    TridiagonalLogarithm(Batch batch) {
        this.batch = batch;
        shifts = new double[GROUP * batch.width];
        weights = new double[shifts.length];
        ratios = new double[(batch.size + 1) * shifts.length];
        pivots = new double[ratios.length];
        rules = new LogarithmRule[batch.width];
        centres = new double[batch.width];
    }

    void run() {
        Arrays.fill(batch.spare, 0);
        boundInverses();
        int terms = 0;
        for (int lane = 0; lane < batch.width; lane++) {
            terms = Math.max(terms, start(lane));
        }
        for (int first = 0; first < terms; first += GROUP) {
            for (int lane = 0; lane < batch.width; lane++) {
                takeTerms(lane, first);
            }
            batch.lanes.factor(batch, this);
            batch.lanes.addInverses(batch, this);
        }
    }

    boolean isSolved(int lane) {
        return rules[lane] != null;
    }

    /**
     * Puts the sum of each row of the inverse's absolute values in the scratch vector, or NaN if there is no Cholesky
     * factor. Those sums solve a system with the off-diagonal entries made negative (Higham 1986).
     */
    private void boundInverses() {
        int width = batch.width;
        double[] inversePivots = batch.cosines;
        double[] sums = batch.scratch;
        for (int at = 0; at < batch.size * width; at++) {
            double before = at < width ? 0 : Math.abs(batch.beside[at - width]);
            double ratio = at < width ? 0 : before * inversePivots[at - width];
            double pivot = batch.diagonal[at] - before * ratio;
            inversePivots[at] = pivot > 0 ? 1 / pivot : Double.NaN;
            sums[at] = at < width ? 1 : 1 + ratio * sums[at - width];
        }
        Arrays.fill(sums, batch.size * width, (batch.size + 1) * width, 0);
        for (int at = batch.size * width - 1; at >= 0; at--) {
            sums[at] = (sums[at] + Math.abs(batch.beside[at]) * sums[at + width]) * inversePivots[at];
        }
    }

    /** Chooses a lane's rule by the norms of its matrix and the inverse, and gives its number of terms. */
    private int start(int lane) {
        double norm = 0;
        double inverseNorm = 0;
        double before = 0;
        for (int at = lane; at < batch.size * batch.width; at += batch.width) {
            double after = Math.abs(batch.beside[at]);
            norm = Math.max(norm, before + batch.diagonal[at] + after);
            inverseNorm = Math.max(inverseNorm, batch.scratch[at]);
            before = after;
        }
        rules[lane] = Batch.isModerate(norm)
                ? LogarithmRule.covering(norm * inverseNorm).orElse(null)
                : null;
        if (rules[lane] == null) {
            return 0;
        }
        centres[lane] = Math.sqrt(norm / inverseNorm);
        double constant = rules[lane].constant() + Math.log(centres[lane]);
        for (int row = 0; row < batch.size; row++) {
            batch.spare[row * (batch.stride + batch.width) + lane] = constant;
        }
        return rules[lane].shifts().length;
    }

    /** A lane whose rule has ended adds zeros, so its neighbours change no bit of it. */
    private void takeTerms(int lane, int first) {
        boolean ended = rules[lane] == null || first >= rules[lane].shifts().length;
        for (int term = 0; term < GROUP; term++) {
            shifts[term * batch.width + lane] =
                    ended ? 0 : centres[lane] * rules[lane].shifts()[first + term];
            weights[term * batch.width + lane] =
                    ended ? 0 : centres[lane] * rules[lane].weights()[first + term];
        }
    }
}
