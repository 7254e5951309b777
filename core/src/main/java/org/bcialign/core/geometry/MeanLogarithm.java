package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/**
 * The mean logarithm of whitened matrices, which points at their Riemannian mean and is zero there.
 *
 * @param shape its part without a trace
 * @param scale the multiple of the identity that is the rest
 * @param cost the mean squared norm of the logarithms, each without its trace
 */
record MeanLogarithm(Matrix whitener, Matrix shape, double scale, double cost, double residual) {
    static MeanLogarithm at(Matrix whitener, List<Matrix> matrices) {
        int size = whitener.rows();
        Sums total = new Sums(size);
        for (Sums part : Parallel.map(Spd.shares(matrices), share -> Sums.of(whitener, share))) {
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
        return Spd.exp(step.times(-0.5)).times(whitener).times(Math.exp(-scale / 2));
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
