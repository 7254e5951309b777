package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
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
        int size = whitener.rows();
        double[] weights = Triangles.pack(Matrix.of(size, size, (i, j) -> i == j ? 1 : Math.sqrt(2)));
        Matrix vectors = Matrix.zeros(matrices.size(), weights.length);
        double[] values = vectors.values();
        WorkSplit.map(matrices, (share, first) -> {
            Kernels.active().logarithms(whitener, share, (log, index) -> {
                for (int i = 0; i < weights.length; i++) {
                    values[(first + index) * weights.length + i] = log[i] * weights[i];
                }
            });
            return share.size();
        });
        return vectors;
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
}
