package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The centre of a set of positive definite matrices. */
public final class Means {
    private Means() {}

    /** The arithmetic mean, which serves for trials as well. */
    public static Matrix euclid(List<Matrix> matrices) {
        Matrix first = matrices.get(0);
        double[] sum = new double[first.values().length];
        for (Matrix matrix : matrices) {
            if (matrix.rows() != first.rows() || matrix.columns() != first.columns()) {
                throw new InputException(
                        "Trials of " + first + " and " + matrix + " cannot be averaged. Give them one size.");
            }
            double[] values = matrix.values();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += values[i];
            }
        }
        return new Matrix(first.rows(), first.columns(), sum).times(1.0 / matrices.size());
    }

    public static Matrix logEuclid(List<Matrix> matrices) {
        return Spd.exp(euclid(Spd.log(matrices)));
    }

    /** The matrix with the least sum of squared Riemannian distances to them. */
    public static Matrix riemann(List<Matrix> matrices, Notices notices) {
        return RiemannianMean.of(matrices, notices);
    }
}
