package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.spi.Matrix;

/**
 * The flat space that touches the manifold at a reference M.
 *
 * @param whitener M^-1/2
 */
public record TangentSpace(Matrix whitener) {
    public static TangentSpace at(Matrix reference) {
        return new TangentSpace(Spd.inverseSqrt(reference));
    }

    /** One row per matrix: the upper triangle, by columns, of log(M^-1/2 C M^-1/2), off-diagonals times sqrt 2. */
    public Matrix vectors(List<Matrix> matrices) {
        return Matrix.ofRows(Spd.log(Spd.congruence(whitener, matrices)).stream()
                .map(TangentSpace::pack)
                .toArray(double[][]::new));
    }

    /** The matrix whose tangent vector this is. */
    public Matrix matrix(double[] vector) {
        int size = whitener.rows();
        Matrix log = Matrix.of(size, size, (i, j) -> {
            int column = Math.max(i, j);
            return vector[column * (column + 1) / 2 + Math.min(i, j)] / (i == j ? 1 : Math.sqrt(2));
        });
        return Spd.congruence(Spd.power(whitener, -1), Spd.exp(log));
    }

    private static double[] pack(Matrix symmetric) {
        int size = symmetric.rows();
        double[] vector = new double[size * (size + 1) / 2];
        int next = 0;
        for (int column = 0; column < size; column++) {
            for (int row = 0; row <= column; row++) {
                vector[next++] = symmetric.get(row, column) * (row == column ? 1 : Math.sqrt(2));
            }
        }
        return vector;
    }
}
