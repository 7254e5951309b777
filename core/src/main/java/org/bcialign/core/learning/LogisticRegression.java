package org.bcialign.core.learning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Minimises sum(cost x log-loss) + |w|^2 / 2.
 *
 * <p>LIBLINEAR penalises the intercept and has no multinomial loss, so it cannot give this model.
 */
public final class LogisticRegression {
    private LogisticRegression() {}

    /** Each trial's cost is C, times the trial's weight if it has one. */
    public static LinearModel fit(Matrix features, int[] labels, int classes, double[] costs, Notices notices) {
        int width = features.columns();
        double[] centre = Statistics.columnMeans(features);
        Matrix design =
                Matrix.of(features.rows(), width + 1, (i, j) -> j == width ? 1 : features.get(i, j) - centre[j]);
        // Two classes need one row of weights, for the second; more need one each.
        SoftmaxSolver.Solution solution = SoftmaxSolver.solve(
                new LinearLogits(design, Optional.empty(), width),
                Matrix.zeros(classes == 2 ? 1 : classes, width + 1),
                labels,
                costs);
        if (!solution.converged()) {
            notices.warn("Logistic regression did not converge. Try a smaller c, as in lr(c=0.1).");
        }
        Matrix solved = solution.parameters();
        Matrix all = classes == 2 ? Matrix.stack(List.of(Matrix.zeros(1, width + 1), solved)) : solved;
        Matrix weights = all.sliceColumns(0, width);
        Matrix shift = weights.timesTransposed(Matrix.ofRows(centre));
        return new LinearModel(
                weights,
                IntStream.range(0, classes)
                        .mapToDouble(k -> all.get(k, width) - shift.get(k, 0))
                        .toArray());
    }
}
