package org.bcialign.core.classify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Minimises sum(cost x log-loss) + |w|^2 / 2 by Newton's method with conjugate gradients.
 *
 * <p>LIBLINEAR penalises the intercept and has no multinomial loss, so it cannot give this model.
 */
public final class LogisticRegression {
    private static final double TOLERANCE = 1e-10;
    private static final int MAX_STEPS = 100;
    private static final int MAX_INNER_STEPS = 500;

    /** Trials x (centred features, then 1). */
    private final Matrix design;

    private final int[] labels;
    private final double[] costs;
    /** Two classes need one row of weights, for the second; more need one each. */
    private final int free;

    private record Point(Matrix weights, Matrix probabilities, double objective, Matrix gradient) {}

    private LogisticRegression(Matrix design, int[] labels, int classes, double[] costs) {
        this.design = design;
        this.labels = labels;
        this.costs = costs;
        this.free = classes == 2 ? 1 : classes;
    }

    /** Each trial's cost is C, times the trial's weight if it has one. */
    public static LinearModel fit(Matrix features, int[] labels, int classes, double[] costs, Notices notices) {
        int width = features.columns();
        double[] centre = Statistics.columnMeans(features);
        Matrix design =
                Matrix.of(features.rows(), width + 1, (i, j) -> j == width ? 1 : features.get(i, j) - centre[j]);
        Matrix solved = new LogisticRegression(design, labels, classes, costs).solve(notices);
        Matrix all = classes == 2 ? Matrix.stack(List.of(Matrix.zeros(1, width + 1), solved)) : solved;
        Matrix weights = all.sliceColumns(0, width);
        Matrix shift = weights.timesTransposed(Matrix.ofRows(centre));
        return new LinearModel(
                weights,
                IntStream.range(0, classes)
                        .mapToDouble(k -> all.get(k, width) - shift.get(k, 0))
                        .toArray());
    }

    private Matrix solve(Notices notices) {
        Point point = evaluate(Matrix.zeros(free, design.columns()));
        double initial =
                Math.max(point.gradient().norm(), Arrays.stream(costs).max().orElse(1));
        for (int step = 0; step < MAX_STEPS && point.gradient().norm() > TOLERANCE * initial; step++) {
            Matrix direction = newtonDirection(
                    point, Math.min(0.1, Math.sqrt(point.gradient().norm() / initial)));
            Point next = evaluate(point.weights().plus(direction));
            for (double length = 0.5;
                    next.objective() > point.objective() * (1 + 1e-12) && length > 1e-9;
                    length /= 2) {
                next = evaluate(point.weights().plus(length, direction));
            }
            point = next;
        }
        if (point.gradient().norm() > Math.sqrt(TOLERANCE) * initial) {
            notices.warn("Logistic regression did not converge. Try a smaller c, as in lr(c=0.1).");
        }
        return point.weights();
    }

    private Point evaluate(Matrix weights) {
        Matrix logits = design.timesTransposed(weights);
        double objective = penalised(weights).dot(weights) / 2;
        double[] probabilities = new double[labels.length * free];
        for (int i = 0; i < labels.length; i++) {
            double[] all = free == 1 ? new double[] {0, logits.get(i, 0)} : logits.row(i);
            double normaliser = logSumExp(all);
            objective += costs[i] * (normaliser - all[labels[i]]);
            for (int k = 0; k < free; k++) {
                probabilities[i * free + k] = Math.exp(logits.get(i, k) - normaliser);
            }
        }
        Matrix p = new Matrix(labels.length, free, probabilities);
        Matrix errors = Matrix.of(
                free, labels.length, (k, i) -> costs[i] * (p.get(i, k) - (labels[i] == (free == 1 ? 1 : k) ? 1 : 0)));
        return new Point(weights, p, objective, errors.times(design).plus(penalised(weights)));
    }

    private Matrix newtonDirection(Point point, double accuracy) {
        Matrix direction = Matrix.zeros(free, design.columns());
        Matrix residual = point.gradient().times(-1);
        Matrix search = residual;
        double goal = accuracy * residual.norm();
        for (int i = 0; i < MAX_INNER_STEPS && residual.norm() > goal; i++) {
            Matrix curved = hessianTimes(point.probabilities(), search);
            double curvature = search.dot(curved);
            if (curvature <= 0) {
                break;
            }
            double before = residual.dot(residual);
            direction = direction.plus(before / curvature, search);
            residual = residual.plus(-before / curvature, curved);
            search = residual.plus(residual.dot(residual) / before, search);
        }
        return direction;
    }

    private Matrix hessianTimes(Matrix p, Matrix vector) {
        Matrix change = design.timesTransposed(vector);
        double[] expected = new double[labels.length];
        for (int i = 0; i < labels.length; i++) {
            for (int k = 0; k < free; k++) {
                expected[i] += p.get(i, k) * change.get(i, k);
            }
        }
        Matrix weighted =
                Matrix.of(free, labels.length, (k, i) -> costs[i] * p.get(i, k) * (change.get(i, k) - expected[i]));
        return weighted.times(design).plus(penalised(vector));
    }

    /** The weights without the intercept. */
    private static Matrix penalised(Matrix weights) {
        int last = weights.columns() - 1;
        return Matrix.of(weights.rows(), last + 1, (k, j) -> j == last ? 0 : weights.get(k, j));
    }

    private static double logSumExp(double[] values) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        double sum = 0;
        for (double value : values) {
            sum += Math.exp(value - largest);
        }
        return largest + Math.log(sum);
    }
}
