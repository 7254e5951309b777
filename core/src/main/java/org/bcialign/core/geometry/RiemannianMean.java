package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Finds the Riemannian mean by limited-memory BFGS.
 *
 * <p>The estimate M is kept as a whitener W, with W M W' = I. A step S gives exp(-S/2) W, which carries the frame
 * along the geodesic, so that earlier gradients stay comparable without any transport.
 */
final class RiemannianMean {
    private static final double TOLERANCE = 1e-9;
    private static final double WORTH_A_WARNING = 1e-5;
    private static final int MAX_EVALUATIONS = 200;
    private static final int MAX_HALVINGS = 6;
    private static final int MEMORY = 8;
    private static final int BATCH = 64;

    /** The mean logarithm of the whitened matrices points at the mean, and is zero there. */
    private record Point(Matrix whitener, Matrix meanLog, double cost) {
        double residual() {
            return meanLog.norm();
        }
    }

    private record Secant(Matrix step, Matrix gradientChange) {}

    private RiemannianMean() {}

    static Matrix of(List<Matrix> matrices, Notices notices) {
        return of(matrices, MAX_EVALUATIONS, notices);
    }

    static Matrix of(List<Matrix> matrices, int maxEvaluations, Notices notices) {
        Point point = evaluate(Spd.inverseSqrt(Means.euclid(matrices)), matrices);
        List<Secant> history = new ArrayList<>();
        int halvings = 0;
        for (int i = 0; i < maxEvaluations && halvings <= MAX_HALVINGS && point.residual() > TOLERANCE; i++) {
            Matrix step = direction(point.meanLog(), history).times(Math.scalb(1.0, -halvings));
            Point next = evaluate(Spd.exp(step.times(-0.5)).times(point.whitener()), matrices);
            // Near the mean the cost changes by less than its rounding, and only the residual tells.
            if (next.cost() < point.cost() * (1 - 1e-9) || next.residual() < point.residual()) {
                remember(history, new Secant(step, point.meanLog().minus(next.meanLog())));
                point = next;
                halvings = 0;
            } else {
                halvings++;
            }
        }
        if (point.residual() > WORTH_A_WARNING) {
            notices.warn(String.format(
                    Locale.ROOT,
                    "A Riemannian mean did not converge (residual %.1e). Look for artefacts, or use fewer channels.",
                    point.residual()));
        }
        Matrix transposed = point.whitener().transpose();
        return Spd.symmetrised(Spd.power(transposed.timesTransposed(transposed), -1));
    }

    private static Point evaluate(Matrix whitener, List<Matrix> matrices) {
        List<List<Matrix>> batches = new ArrayList<>();
        for (int from = 0; from < matrices.size(); from += BATCH) {
            batches.add(matrices.subList(from, Math.min(from + BATCH, matrices.size())));
        }
        Matrix sum = Matrix.zeros(whitener.rows(), whitener.rows());
        double cost = 0;
        for (Point part : Parallel.map(batches, batch -> sums(whitener, batch))) {
            sum = sum.plus(part.meanLog());
            cost += part.cost();
        }
        return new Point(whitener, Spd.symmetrised(sum).times(1.0 / matrices.size()), cost);
    }

    private static Point sums(Matrix whitener, List<Matrix> batch) {
        int size = whitener.rows();
        double[] sum = new double[Triangles.length(size)];
        double[] squares = new double[sum.length];
        Kernels.active().logarithms(whitener, batch, (log, index) -> {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += log[i];
                squares[i] += log[i] * log[i];
            }
        });
        return new Point(
                whitener,
                Triangles.unpack(sum, size),
                Arrays.stream(Triangles.unpack(squares, size).values()).sum());
    }

    private static void remember(List<Secant> history, Secant secant) {
        if (secant.step().dot(secant.gradientChange()) > 0) {
            history.add(secant);
        }
        if (history.size() > MEMORY) {
            history.remove(0);
        }
    }

    /** Nocedal's two-loop recursion. */
    private static Matrix direction(Matrix meanLog, List<Secant> history) {
        Matrix direction = meanLog;
        double[] alpha = new double[history.size()];
        for (int i = history.size() - 1; i >= 0; i--) {
            Secant secant = history.get(i);
            alpha[i] = secant.step().dot(direction) / secant.step().dot(secant.gradientChange());
            direction = direction.plus(-alpha[i], secant.gradientChange());
        }
        if (!history.isEmpty()) {
            Secant last = history.get(history.size() - 1);
            direction = direction.times(last.step().dot(last.gradientChange())
                    / last.gradientChange().dot(last.gradientChange()));
        }
        for (int i = 0; i < history.size(); i++) {
            Secant secant = history.get(i);
            double beta = secant.gradientChange().dot(direction) / secant.step().dot(secant.gradientChange());
            direction = direction.plus(alpha[i] - beta, secant.step());
        }
        return direction;
    }
}
