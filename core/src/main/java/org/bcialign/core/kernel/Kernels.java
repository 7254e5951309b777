package org.bcialign.core.kernel;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.bcialign.spi.Matrix;

/** The linear algebra in which nearly all time is spent. No method changes its input. */
public interface Kernels {
    static Kernels active() {
        return Selection.ACTIVE;
    }

    /** Begins to compile the vector loops, in the background. Enough work does the same; this only gains time. */
    static void warmUp() {
        if (Platform.mayHaveVectors()) {
            WarmingLanes.INSTANCE.start();
        }
    }

    Matrix multiply(Matrix left, Matrix right);

    /** Multiplies by one right factor again and again, for which it may keep a copy in another layout. */
    default UnaryOperator<Matrix> multiplierBy(Matrix right) {
        return left -> multiply(left, right);
    }

    /** left x right'. */
    Matrix multiplyTransposed(Matrix left, Matrix right);

    /** Decomposes symmetric matrices of one size. */
    List<Eigen> eigen(List<Matrix> symmetric);

    /** The ascending eigenvalues of symmetric matrices of one size. */
    List<double[]> eigenvalues(List<Matrix> symmetric);

    /** The ascending eigenvalues of each W C W'. */
    default List<double[]> eigenvalues(Matrix whitener, List<Matrix> symmetric) {
        return eigenvalues(symmetric.stream().map(c -> congruence(whitener, c)).toList());
    }

    /**
     * Hands over the logarithm of each W C W' with its index, in order.
     *
     * @param sink takes a triangle as {@link Triangles} packs it, which is valid only during the call
     */
    default void logarithms(Matrix whitener, List<Matrix> matrices, ObjIntConsumer<double[]> sink) {
        for (int i = 0; i < matrices.size(); i++) {
            Eigen eigen = eigen(List.of(congruence(whitener, matrices.get(i)))).get(0);
            sink.accept(Triangles.pack(eigen.mapPositive(Math::log)), i);
        }
    }

    /** W C W' for a symmetric C, and exactly symmetric itself. */
    static Matrix congruence(Matrix w, Matrix c) {
        Matrix product = w.times(c).timesTransposed(w);
        Products.symmetrise(product);
        return product;
    }

    /** Whether a Cholesky factor exists. */
    boolean isPositiveDefinite(Matrix symmetric);

    /** X with A X = B, for a positive definite A. */
    Matrix solvePositiveDefinite(Matrix a, Matrix b);
}
