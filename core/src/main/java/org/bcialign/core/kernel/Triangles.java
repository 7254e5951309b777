package org.bcialign.core.kernel;

import org.bcialign.spi.Matrix;

/** A symmetric matrix as its lower triangle by rows, which is also its upper triangle by columns. */
public final class Triangles {
    private Triangles() {}

    public static int length(int size) {
        return size * (size + 1) / 2;
    }

    public static double[] pack(Matrix symmetric) {
        int size = symmetric.rows();
        double[] triangle = new double[length(size)];
        for (int row = 0; row < size; row++) {
            System.arraycopy(symmetric.values(), row * size, triangle, length(row), row + 1);
        }
        return triangle;
    }

    public static Matrix unpack(double[] triangle, int size) {
        Matrix symmetric = Matrix.zeros(size, size);
        for (int row = 0; row < size; row++) {
            System.arraycopy(triangle, length(row), symmetric.values(), row * size, row + 1);
        }
        Products.mirror(symmetric);
        return symmetric;
    }
}
