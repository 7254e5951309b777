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
    public static Eigen of(Matrix symmetric) {
        return Kernels.active().eigen(List.of(symmetric)).get(0);
    }

    /** The matrix with the same eigenvectors, and a function applied to its eigenvalues. */
    public Matrix map(DoubleUnaryOperator function) {
        return scaledVectors(function).transpose().times(vectors);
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
