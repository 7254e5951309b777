package org.bcialign.core.kernel;

import java.util.List;
import org.bcialign.spi.Matrix;

/** The linear algebra in which nearly all time is spent. No method changes its input. */
public interface Kernels {
    static Kernels active() {
        return EjmlKernels.INSTANCE;
    }

    Matrix multiply(Matrix left, Matrix right);

    /** left x right'. */
    Matrix multiplyTransposed(Matrix left, Matrix right);

    /** Decomposes symmetric matrices of one size. */
    List<Eigen> eigen(List<Matrix> symmetric);

    /** The ascending eigenvalues of symmetric matrices of one size. */
    List<double[]> eigenvalues(List<Matrix> symmetric);

    /** Whether a Cholesky factor exists. */
    boolean isPositiveDefinite(Matrix symmetric);

    /** X with A X = B, for a positive definite A. */
    Matrix solvePositiveDefinite(Matrix a, Matrix b);
}
