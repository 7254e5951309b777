package org.bcialign.core.learning;

import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/** Regularised least squares, on whichever side of the data is the smaller. */
public final class Ridge {
    private Ridge() {}

    /** B (A'A + I)^-1, by the Woodbury identity when A is wide. */
    public static Matrix solve(Matrix a, Matrix b) {
        if (a.rows() == 0) {
            return b;
        }
        Kernels kernels = Kernels.active();
        if (a.columns() <= a.rows()) {
            Matrix system = Rows.scatter(a).plus(Matrix.identity(a.columns()));
            return kernels.solvePositiveDefinite(system, b.transpose()).transpose();
        }
        Matrix system = a.timesTransposed(a).plus(Matrix.identity(a.rows()));
        return b.minus(kernels.solvePositiveDefinite(system, a.timesTransposed(b))
                .transpose()
                .times(a));
    }
}
