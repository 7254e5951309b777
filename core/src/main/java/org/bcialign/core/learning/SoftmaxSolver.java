package org.bcialign.core.learning;

import java.util.Arrays;
import org.bcialign.spi.Matrix;

/** Minimises sum(cost x log-loss) + p'Qp / 2 over parameters p, by Newton's method with conjugate gradients. */
public final class SoftmaxSolver {
    private static final double TOLERANCE = 1e-10;
    private static final int MAX_STEPS = 200;
    private static final int MAX_INNER_STEPS = 500;

    /** How logits depend on the parameters. Where that is not linear, the steps are Gauss-Newton's. */
    public interface Logits {
        /** Trials x classes, or one column with the log-odds of the second of two classes. */
        Matrix at(Matrix parameters);

        /** The change of the logits along a direction: J d. */
        Matrix along(Matrix parameters, Matrix direction);

        /** J' e, for errors that are classes x trials. */
        Matrix gradient(Matrix parameters, Matrix errors);

        /** Q p. */
        Matrix penalty(Matrix parameters);
    }

    /** The best parameters that were found. */
    public record Solution(Matrix parameters, boolean converged) {}

    private record Point(Matrix parameters, Matrix probabilities, double objective, Matrix gradient) {}

    private final Logits logits;
    private final int[] labels;
    private final double[] costs;

    private SoftmaxSolver(Logits logits, int[] labels, double[] costs) {
        this.logits = logits;
        this.labels = labels;
        this.costs = costs;
    }

    public static Solution solve(Logits logits, Matrix start, int[] labels, double[] costs) {
        return new SoftmaxSolver(logits, labels, costs).from(start);
    }

    /** With one cost for every trial. */
    public static Solution solve(Logits logits, Matrix start, int[] labels, double cost) {
        double[] costs = new double[labels.length];
        Arrays.fill(costs, cost);
        return solve(logits, start, labels, costs);
    }

    private Solution from(Matrix start) {
        Point point = evaluate(start);
        double initial =
                Math.max(point.gradient().norm(), Arrays.stream(costs).max().orElse(1));
        for (int step = 0; step < MAX_STEPS && point.gradient().norm() > TOLERANCE * initial; step++) {
            Matrix direction = newtonDirection(
                    point, Math.min(0.1, Math.sqrt(point.gradient().norm() / initial)));
            Point next = evaluate(point.parameters().plus(direction));
            for (double length = 0.5;
                    !(next.objective() <= point.objective() * (1 + 1e-12)) && length > 1e-9;
                    length /= 2) {
                next = evaluate(point.parameters().plus(length, direction));
            }
            point = next;
        }
        return new Solution(point.parameters(), point.gradient().norm() <= Math.sqrt(TOLERANCE) * initial);
    }

    private Point evaluate(Matrix parameters) {
        Matrix z = logits.at(parameters);
        int free = z.columns();
        Matrix penalty = logits.penalty(parameters);
        double objective = penalty.dot(parameters) / 2;
        double[] probabilities = new double[labels.length * free];
        for (int i = 0; i < labels.length; i++) {
            double[] all = free == 1 ? new double[] {0, z.get(i, 0)} : z.row(i);
            double normaliser = logSumExp(all);
            objective += costs[i] * (normaliser - all[labels[i]]);
            for (int k = 0; k < free; k++) {
                probabilities[i * free + k] = Math.exp(z.get(i, k) - normaliser);
            }
        }
        Matrix p = new Matrix(labels.length, free, probabilities);
        Matrix errors = Matrix.of(
                free, labels.length, (k, i) -> costs[i] * (p.get(i, k) - (labels[i] == (free == 1 ? 1 : k) ? 1 : 0)));
        return new Point(
                parameters, p, objective, logits.gradient(parameters, errors).plus(penalty));
    }

    private Matrix newtonDirection(Point point, double accuracy) {
        Matrix residual = point.gradient().times(-1);
        Matrix direction = Matrix.zeros(residual.rows(), residual.columns());
        Matrix search = residual;
        double goal = accuracy * residual.norm();
        for (int i = 0; i < MAX_INNER_STEPS && residual.norm() > goal; i++) {
            Matrix curved = hessianTimes(point, search);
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

    private Matrix hessianTimes(Point point, Matrix vector) {
        Matrix p = point.probabilities();
        Matrix change = logits.along(point.parameters(), vector);
        double[] expected = new double[labels.length];
        for (int i = 0; i < labels.length; i++) {
            for (int k = 0; k < p.columns(); k++) {
                expected[i] += p.get(i, k) * change.get(i, k);
            }
        }
        Matrix weighted = Matrix.of(
                p.columns(), labels.length, (k, i) -> costs[i] * p.get(i, k) * (change.get(i, k) - expected[i]));
        return logits.gradient(point.parameters(), weighted).plus(logits.penalty(vector));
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
