package org.bcialign.core.kernel;

import org.bcialign.spi.Matrix;

/** The factor L with L L' = A, found a column at a time from the lower triangle of A. */
final class Cholesky {
    private Cholesky() {}

    /** Overwrites the lower triangle with L; false if the matrix is not positive definite. */
    static boolean factor(double[] a, int size) {
        for (int column = 0; column < size; column++) {
            for (int row = column; row < size; row += 4) {
                subtractProducts(a, size, column, row);
            }
            double pivot = a[column * size + column];
            if (!(pivot > 0)) {
                return false;
            }
            double inverse = 1 / Math.sqrt(pivot);
            for (int at = column * size + column; at < size * size; at += size) {
                a[at] *= inverse;
            }
        }
        return true;
    }

    /** Four rows at once, whose sums do not wait for each other. */
    private static void subtractProducts(double[] a, int size, int column, int row) {
        int row0 = row * size;
        int row1 = Math.min(row + 1, size - 1) * size;
        int row2 = Math.min(row + 2, size - 1) * size;
        int row3 = Math.min(row + 3, size - 1) * size;
        double sum0 = a[row0 + column];
        double sum1 = a[row1 + column];
        double sum2 = a[row2 + column];
        double sum3 = a[row3 + column];
        for (int k = 0; k < column; k++) {
            double factor = -a[column * size + k];
            sum0 = Math.fma(factor, a[row0 + k], sum0);
            sum1 = Math.fma(factor, a[row1 + k], sum1);
            sum2 = Math.fma(factor, a[row2 + k], sum2);
            sum3 = Math.fma(factor, a[row3 + k], sum3);
        }
        a[row0 + column] = sum0;
        a[row1 + column] = sum1;
        a[row2 + column] = sum2;
        a[row3 + column] = sum3;
    }

    /** X with L L' X = B. */
    static Matrix solve(double[] factor, Matrix b) {
        int size = b.rows();
        Matrix columns = b.transpose();
        double[] x = columns.values();
        for (int start = 0; start < x.length; start += size) {
            for (int row = 0; row < size; row++) {
                double sum = x[start + row];
                for (int k = 0; k < row; k++) {
                    sum -= factor[row * size + k] * x[start + k];
                }
                x[start + row] = sum / factor[row * size + row];
            }
            for (int row = size - 1; row >= 0; row--) {
                double solved = x[start + row] / factor[row * size + row];
                x[start + row] = solved;
                for (int k = 0; k < row; k++) {
                    x[start + k] -= factor[row * size + k] * solved;
                }
            }
        }
        return columns.transpose();
    }
}
