package org.bcialign.core.kernel;

import org.bcialign.core.util.ArrayProduct;
import org.bcialign.spi.Matrix;

/** Gives Matrix the products of the active kernels. */
public final class KernelProduct implements ArrayProduct {
    @Override
    public double[] multiply(double[] left, double[] right, int rows, int depth, int columns, boolean transposeRight) {
        Matrix first = new Matrix(rows, depth, left);
        if (!transposeRight) {
            return Kernels.active()
                    .multiply(first, new Matrix(depth, columns, right))
                    .values();
        }
        // A kernel halves its work on X X', which it knows by getting one matrix twice.
        Matrix second = left == right && rows == columns ? first : new Matrix(columns, depth, right);
        return Kernels.active().multiplyTransposed(first, second).values();
    }
}
