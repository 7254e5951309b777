package org.bcialign.core.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Matrix;

/**
 * Fits a {@link Calibration} to held-out logits by penalised likelihood: Platt's scaling and stacking in one.
 *
 * <p>The parameters are the logarithms of the weights, then the offsets. The prior holds the members to like spreads,
 * so a few subjects cannot silence or invert one, and perfectly separated trials do not give infinite confidence.
 */
final class Stacking {
    /** Prior variances: of what the log-weights share, of what sets one apart, and of an offset. */
    private static final double SHARED = 1;

    private static final double OWN = 0.25;
    private static final double OFFSET = 4;
    private static final double TOLERANCE = 1e-10;
    private static final int MAX_STEPS = 200;

    /** Per member, centred and of unit spread when added up. */
    private final List<Matrix> standard = new ArrayList<>();

    private final List<Matrix> logits;
    private final double[] scales;
    private final int[] labels;
    private final double[] logShares;
    private final int members;
    private final int classes;
    private final Matrix precision;

    private Stacking(List<Matrix> logits, int[] labels) {
        this.logits = logits;
        this.labels = labels;
        members = logits.size();
        classes = logits.get(0).columns();
        logShares = Calibration.logShares(labels, classes);
        scales = new double[members];
        for (int m = 0; m < members; m++) {
            Matrix centred = Rows.centred(logits.get(m));
            double spread = Math.sqrt(2 * centred.dot(centred) / centred.rows());
            scales[m] = 1 / (members * (spread > 0 ? spread : 1));
            standard.add(centred.times(scales[m]));
        }
        double common = SHARED / (OWN + members * SHARED);
        precision = Matrix.of(members + classes, members + classes, (i, j) -> {
            double unit = i == j ? 1 : 0;
            return i < members && j < members ? (unit - common) / OWN : unit / OFFSET;
        });
    }

    /** From each member's logits (trials x classes) on trials that it was not trained on. */
    static Calibration fit(List<Matrix> logits, int[] labels) {
        return new Stacking(logits, labels).solve();
    }

    private Calibration solve() {
        Matrix point = Matrix.zeros(members + classes, 1);
        for (int step = 0; step < MAX_STEPS; step++) {
            Matrix move = scoringStep(point);
            double before = objective(point);
            while (move.norm() > TOLERANCE && !(objective(point.plus(move)) <= before * (1 + 1e-12))) {
                move = move.times(0.5);
            }
            point = point.plus(move);
            if (move.norm() <= TOLERANCE) {
                break;
            }
        }
        Calibration found = at(point);
        double[] weights = new double[members];
        Arrays.setAll(weights, m -> found.weights()[m] * scales[m]);
        double[] means = Statistics.columnMeans(new Calibration(weights, new double[classes]).evidence(logits));
        double[] offsets = new double[classes];
        Arrays.setAll(offsets, k -> found.offsets()[k] - means[k]);
        return new Calibration(weights, offsets);
    }

    private Calibration at(Matrix point) {
        double[] values = point.values();
        return new Calibration(
                Arrays.stream(values, 0, members).map(Math::exp).toArray(),
                Arrays.copyOfRange(values, members, values.length));
    }

    private Matrix probabilities(Matrix point) {
        return Decisions.fromLogits(Rows.shifted(at(point).evidence(standard), logShares))
                .probabilities();
    }

    private double objective(Matrix point) {
        Matrix p = probabilities(point);
        double sum = point.dot(precision.times(point)) / 2;
        for (int i = 0; i < labels.length; i++) {
            sum -= Math.log(Math.max(p.get(i, labels[i]), Double.MIN_NORMAL));
        }
        return sum;
    }

    /** Fisher scoring, with one row per trial and class in the Jacobian of the log-probabilities. */
    private Matrix scoringStep(Matrix point) {
        Matrix p = probabilities(point);
        double[] weights = at(point).weights();
        int size = members + classes;
        double[] gradient = precision.times(point).values();
        double[] weighted = new double[size * labels.length * classes];
        double[] slope = new double[classes];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < labels.length; i++) {
                double expected = 0;
                for (int k = 0; k < classes; k++) {
                    slope[k] = j < members ? weights[j] * standard.get(j).get(i, k) : j - members == k ? 1 : 0;
                    expected += p.get(i, k) * slope[k];
                }
                gradient[j] += expected - slope[labels[i]];
                for (int k = 0; k < classes; k++) {
                    weighted[(j * labels.length + i) * classes + k] = Math.sqrt(p.get(i, k)) * (slope[k] - expected);
                }
            }
        }
        Matrix root = new Matrix(size, labels.length * classes, weighted);
        return Kernels.active()
                .solvePositiveDefinite(root.timesTransposed(root).plus(precision), new Matrix(size, 1, gradient))
                .times(-1);
    }
}
