package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/**
 * Finds the Riemannian mean by limited-memory BFGS.
 *
 * <p>The estimate M is kept as a whitener W, with W M W' = I. A step S gives exp(-S/2) W, which carries the frame
 * along the geodesic, so that earlier gradients stay comparable without any transport. The scale of M is a problem of
 * its own, which one step solves exactly, so the search is over the shape alone.
 */
final class RiemannianMean {
    /** On the Frobenius norm of the mean logarithm, as in pyRiemann. */
    private static final double TOLERANCE = 1e-8;

    /** The last step is not checked. It is trusted to gain as much as the worse of the two before it, up to this. */
    private static final double BEST_CONTRACTION = 0.02;

    private static final double WORTH_A_WARNING = 1e-5;
    /** A residual within this factor of the rounding error cannot be told from it. */
    private static final double NOISE_MARGIN = 4;

    private static final int MAX_EVALUATIONS = 200;
    private static final int MAX_HALVINGS = 6;
    private static final int MEMORY = 8;

    private record Secant(Matrix step, Matrix gradientChange) {}

    private RiemannianMean() {}

    static Matrix of(List<Matrix> matrices, Notices notices) {
        return of(matrices, MAX_EVALUATIONS, notices);
    }

    static Matrix of(List<Matrix> matrices, int maxEvaluations, Notices notices) {
        MeanLogarithm point = MeanLogarithm.at(start(Means.euclid(matrices)), matrices);
        List<Secant> history = new ArrayList<>();
        int halvings = 0;
        double noise = 0;
        double lastContraction = 1;
        double goal = TOLERANCE;
        for (int i = 0; i < maxEvaluations && halvings <= MAX_HALVINGS && !isSettled(point, goal, noise); i++) {
            Matrix step = direction(point, history).times(Math.scalb(1.0, -halvings));
            MeanLogarithm next = MeanLogarithm.at(point.whitenerAfter(step), matrices);
            // The step has set the scale exactly, so what seems to be left of it is rounding.
            noise = Math.max(noise / 2, Math.abs(next.scale()) * step.rows());
            // Near the mean the cost changes by less than its rounding, and only the residual tells.
            if (next.cost() < point.cost() * (1 - 1e-9) || next.residual() < point.residual()) {
                remember(history, new Secant(step, point.shape().minus(next.shape())));
                double contraction = Math.min(1, next.residual() / point.residual());
                goal = TOLERANCE / Math.max(BEST_CONTRACTION, Math.max(contraction, lastContraction));
                lastContraction = contraction;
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
        Matrix whitener = point.residual() > goal ? point.whitener() : point.whitenerAfter(direction(point, history));
        Matrix transposed = whitener.transpose();
        return Spd.symmetrised(Spd.power(transposed.timesTransposed(transposed), -1));
    }

    /**
     * The whitener to start from.
     *
     * <p>Domains that were each centred on the identity have it as their common mean, and then their arithmetic mean
     * lies a little above it in every direction.
     */
    private static Matrix start(Matrix arithmetic) {
        Matrix identity = Matrix.identity(arithmetic.rows());
        boolean centred = Kernels.active().isPositiveDefinite(arithmetic.minus(identity))
                && Kernels.active().isPositiveDefinite(identity.times(10).minus(arithmetic));
        return centred ? identity : Spd.inverseSqrt(arithmetic);
    }

    private static boolean isSettled(MeanLogarithm point, double goal, double noise) {
        return point.residual() <= Math.max(goal, Math.min(NOISE_MARGIN * noise, WORTH_A_WARNING));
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
    private static Matrix direction(MeanLogarithm point, List<Secant> history) {
        Matrix direction = point.shape();
        double[] alpha = new double[history.size()];
        for (int i = history.size() - 1; i >= 0; i--) {
            Secant secant = history.get(i);
            alpha[i] = secant.step().dot(direction) / secant.step().dot(secant.gradientChange());
            direction = direction.plus(-alpha[i], secant.gradientChange());
        }
        if (history.isEmpty()) {
            return direction.times(1 / point.curvature());
        }
        Secant last = history.get(history.size() - 1);
        direction = direction.times(
                last.step().dot(last.gradientChange()) / last.gradientChange().dot(last.gradientChange()));
        for (int i = 0; i < history.size(); i++) {
            Secant secant = history.get(i);
            double beta = secant.gradientChange().dot(direction) / secant.step().dot(secant.gradientChange());
            direction = direction.plus(alpha[i] - beta, secant.step());
        }
        return direction;
    }
}
