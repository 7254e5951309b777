package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.spi.Matrix;

/**
 * The mean logarithm of whitened matrices, which points at their Riemannian mean and is zero there.
 *
 * @param shape its part without a trace
 * @param scale the multiple of the identity that is the rest
 * @param cost the mean squared norm of the logarithms, each without its trace
 */
record MeanLogarithm(Matrix whitener, Matrix shape, double scale, double cost, double residual) {
    private static final double SHORT_STEP = 0.5;
    private static final double NEGLIGIBLE_TERM = 1e-16;

    static MeanLogarithm at(Matrix whitener, List<Matrix> matrices) {
        int size = whitener.rows();
        Sums total = new Sums(size);
        for (Sums part : WorkSplit.map(matrices, (share, first) -> Sums.of(whitener, share))) {
            total.add(part);
        }
        Matrix mean = Triangles.unpack(total.logs, size).times(1.0 / matrices.size());
        double scale = mean.trace() / size;
        double squares = 0;
        for (double square : Triangles.unpack(total.squares, size).values()) {
            squares += square;
        }
        return new MeanLogarithm(
                whitener,
                mean.plus(-scale, Matrix.identity(size)),
                scale,
                Math.max(0, squares - total.squaredTraces / size) / matrices.size(),
                mean.norm());
    }

    /** The whitener after a step in shape, and the whole step in scale. */
    Matrix whitenerAfter(Matrix step) {
        return exponential(step.times(-0.5)).times(whitener).times(Math.exp(-scale / 2));
    }

    /** A short step, as all but the first few are, needs only a few terms of the series, and no decomposition. */
    private static Matrix exponential(Matrix step) {
        if (!(step.norm() < SHORT_STEP)) {
            return Spd.exp(step);
        }
        Matrix sum = Matrix.identity(step.rows()).plus(step);
        Matrix term = step;
        for (int power = 2; term.norm() * step.norm() > NEGLIGIBLE_TERM; power++) {
            term = term.times(step).times(1.0 / power);
            sum = sum.plus(term);
        }
        return sum;
    }

    /**
     * An estimate of the Hessian's mean eigenvalue.
     *
     * <p>Each pair of log-eigenvalues that lie 2x apart adds x coth x, which is near the root of 1 + 2 x^2 / 3.
     */
    double curvature() {
        return Math.sqrt(1 + cost / shape.rows() / 3);
    }

    private static final class Sums {
        private final int size;
        private final double[] logs;
        private final double[] squares;
        private double squaredTraces;

        Sums(int size) {
            this.size = size;
            logs = new double[Triangles.length(size)];
            squares = new double[logs.length];
        }

        static Sums of(Matrix whitener, List<Matrix> matrices) {
            Sums sums = new Sums(whitener.rows());
            Kernels.active().logarithms(whitener, matrices, (log, index) -> sums.add(log));
            return sums;
        }

        void add(double[] log) {
            for (int i = 0; i < logs.length; i++) {
                logs[i] += log[i];
                squares[i] += log[i] * log[i];
            }
            double trace = 0;
            for (int row = 1; row <= size; row++) {
                trace += log[Triangles.length(row) - 1];
            }
            squaredTraces += trace * trace;
        }

        void add(Sums other) {
            for (int i = 0; i < logs.length; i++) {
                logs[i] += other.logs[i];
                squares[i] += other.squares[i];
            }
            squaredTraces += other.squaredTraces;
        }
    }
}
