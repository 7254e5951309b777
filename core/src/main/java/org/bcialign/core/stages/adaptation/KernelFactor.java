package org.bcialign.core.stages.adaptation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/**
 * The Gaussian kernel matrix of width 1 as F F', by Cholesky's method with pivoting, so that it is never formed.
 *
 * @param features F, points x rank
 * @param pivots the point that each column was taken from
 */
record KernelFactor(Matrix features, int[] pivots) {
    /** Of a diagonal of 1, and far below any useful regularisation. */
    private static final double UNEXPLAINED = 1e-6;

    static Matrix kernel(Matrix from, Matrix to) {
        Matrix squared = Rows.squaredDistances(from, to);
        return Matrix.of(from.rows(), to.rows(), (i, j) -> Math.exp(-squared.get(i, j) / 2));
    }

    /** Takes columns until the rest is negligible, or up to the limit. */
    static KernelFactor of(Matrix points, int mostRank) {
        double[] explained = new double[points.rows()];
        List<double[]> columns = new ArrayList<>();
        IntStream.Builder pivots = IntStream.builder();
        int pivot = 0;
        while (columns.size() < mostRank && 1 - explained[pivot] > UNEXPLAINED) {
            Parallel.checkCancelled();
            double[] column = kernel(points.selectRows(pivot), points).values();
            for (double[] earlier : columns) {
                double share = earlier[pivot];
                for (int i = 0; i < column.length; i++) {
                    column[i] -= share * earlier[i];
                }
            }
            double root = Math.sqrt(column[pivot]);
            for (int i = 0; i < column.length; i++) {
                column[i] /= root;
                explained[i] += column[i] * column[i];
            }
            columns.add(column);
            pivots.add(pivot);
            pivot = Nearest.smallest(explained, 1)[0];
        }
        return new KernelFactor(
                Matrix.ofRows(columns.toArray(double[][]::new)).transpose(),
                pivots.build().toArray());
    }

    /** Turns weights on the columns of F, one set per row, into weights on the kernel at the pivots. */
    Matrix onPivots(Matrix weights) {
        int rank = pivots.length;
        double[] solved = weights.values().clone();
        for (int start = 0; start < solved.length; start += rank) {
            for (int j = rank - 1; j >= 0; j--) {
                solved[start + j] /= features.get(pivots[j], j);
                for (int i = 0; i < j; i++) {
                    solved[start + i] -= solved[start + j] * features.get(pivots[j], i);
                }
            }
        }
        return new Matrix(weights.rows(), rank, solved);
    }
}
