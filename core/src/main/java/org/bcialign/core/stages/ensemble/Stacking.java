package org.bcialign.core.stages.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.SoftmaxSolver;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;

/**
 * Fits a {@link Calibration} to held-out logits by penalised likelihood: Platt's scaling and stacking in one.
 *
 * <p>The parameters are the logarithms of the weights, then the offsets. The prior holds the members to like spreads,
 * so a few subjects cannot silence or invert one, and perfectly separated trials do not give infinite confidence.
 */
final class Stacking implements SoftmaxSolver.Logits {
    /** Prior variances: of what the log-weights share, of what sets one apart, and of an offset. */
    private static final double SHARED = 1;

    private static final double OWN = 0.25;
    private static final double OFFSET = 4;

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
        Calibration found = calibration(SoftmaxSolver.solve(this, Matrix.zeros(members + classes, 1), labels, 1)
                .parameters());
        double[] weights = new double[members];
        Arrays.setAll(weights, m -> found.weights()[m] * scales[m]);
        double[] means = Statistics.columnMeans(new Calibration(weights, new double[classes]).evidence(logits));
        double[] offsets = new double[classes];
        Arrays.setAll(offsets, k -> found.offsets()[k] - means[k]);
        return new Calibration(weights, offsets);
    }

    private Calibration calibration(Matrix point) {
        double[] values = point.values();
        return new Calibration(
                Arrays.stream(values, 0, members).map(Math::exp).toArray(),
                Arrays.copyOfRange(values, members, values.length));
    }

    @Override
    public Matrix at(Matrix point) {
        return Rows.shifted(calibration(point).evidence(standard), logShares);
    }

    @Override
    public Matrix along(Matrix point, Matrix direction) {
        double[] weights = new double[members];
        Arrays.setAll(weights, m -> Math.exp(point.get(m, 0)) * direction.get(m, 0));
        return new Calibration(weights, Arrays.copyOfRange(direction.values(), members, members + classes))
                .evidence(standard);
    }

    @Override
    public Matrix gradient(Matrix point, Matrix errors) {
        Matrix byTrial = errors.transpose();
        return Matrix.of(
                members + classes,
                1,
                (j, unused) -> j < members
                        ? Math.exp(point.get(j, 0)) * standard.get(j).dot(byTrial)
                        : Arrays.stream(errors.row(j - members)).sum());
    }

    @Override
    public Matrix penalty(Matrix point) {
        return precision.times(point);
    }
}
