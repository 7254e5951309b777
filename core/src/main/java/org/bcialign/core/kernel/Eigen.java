package org.bcialign.core.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;

/**
 * The decomposition of a symmetric matrix.
 *
 * @param values in ascending order
 * @param vectors one orthonormal eigenvector per row
 */
public record Eigen(double[] values, Matrix vectors) {
    /** An eigenvalue this far below the largest is rounding noise, and may even come out negative. */
    private static final double ROUNDING = 1e-17;

    public static Eigen of(Matrix symmetric) {
        return Kernels.active().eigen(List.of(symmetric)).get(0);
    }

    /** The matrix with the same eigenvectors, and a function applied to its eigenvalues. */
    public Matrix map(DoubleUnaryOperator function) {
        return scaledVectors(function).transpose().times(vectors);
    }

    /** The same for a function that needs positive eigenvalues. */
    public Matrix mapPositive(DoubleUnaryOperator function) {
        return map(value -> function.applyAsDouble(positive(value, largest())));
    }

    /** An eigenvalue of a positive definite matrix, raised to the level of rounding if it came out lower. */
    public static double positive(double eigenvalue, double largest) {
        return Math.max(eigenvalue, Math.max(largest * ROUNDING, Double.MIN_NORMAL));
    }

    /** Each eigenvector times a function of its eigenvalue. */
    public Matrix scaledVectors(DoubleUnaryOperator function) {
        int size = vectors.columns();
        double[] scaled = vectors.values().clone();
        for (int row = 0; row < values.length; row++) {
            double factor = function.applyAsDouble(values[row]);
            for (int i = row * size; i < (row + 1) * size; i++) {
                scaled[i] *= factor;
            }
        }
        return new Matrix(values.length, size, scaled);
    }

    /** The pairs whose eigenvalue exceeds a floor. */
    public Eigen above(double floor) {
        int[] kept =
                IntStream.range(0, values.length).filter(i -> values[i] > floor).toArray();
        return new Eigen(Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(), vectors.selectRows(kept));
    }

    public double largest() {
        return values[values.length - 1];
    }
}
