package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.learning.Ridge;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * Finds one projection per domain: the leading solutions P of V'V P = mu (G x I + Sw + U'U) P.
 *
 * <p>G ties the projections together, and Sw is a scatter of the source alone. V and U lie in the span of a few
 * vectors, so the rest of feature space is eliminated once, exactly, and each iteration works within that span.
 */
final class SharedSubspace {
    /**
     * The projections, each dimensions x features, scaled so that P'V'VP = I.
     *
     * @param gains the mu of each dimension, the largest first
     */
    record Solution(List<Matrix> projections, double[] gains) {}

    private final int blocks;
    private final Matrix basis;
    /** How far each projection follows the source's outside the span. */
    private final double[] following;
    /** Takes the source's projection within the span to its best continuation outside. */
    private final Matrix outside;

    private final Matrix fixed;

    /**
     * Eliminates what lies outside the span.
     *
     * @param coupling G, positive definite; the source is block 0
     * @param spanning vectors that span every row of U and V
     * @param within rows whose scatter is Sw
     */
    SharedSubspace(Matrix coupling, Matrix spanning, Matrix within) {
        blocks = coupling.rows();
        basis = spanning.rows() >= spanning.columns()
                ? Matrix.identity(spanning.columns())
                : Rows.axes(spanning).vectors();
        int size = basis.rows();
        if (size == 0) {
            throw alike();
        }
        Kernels kernels = Kernels.active();
        double[] inverse =
                kernels.solvePositiveDefinite(coupling, Matrix.identity(blocks)).row(0);
        following = Arrays.stream(inverse).map(value -> value / inverse[0]).toArray();
        Matrix damped = Ridge.solve(within.times(Math.sqrt(inverse[0])), basis);
        Matrix schur =
                kernels.solvePositiveDefinite(Spd.symmetrised(damped.timesTransposed(basis)), Matrix.identity(size));
        outside = schur.times(damped).minus(basis);
        Matrix scatter = Spd.symmetrised(schur).minus(Matrix.identity(size)).times(1 / inverse[0]);
        fixed = Matrix.of(
                blocks * size,
                blocks * size,
                (i, j) -> (i % size == j % size ? coupling.get(i / size, j / size) : 0)
                        + (i < size && j < size ? scatter.get(i, j) : 0));
    }

    /** Feature vectors as rows of U or V that act on one domain's projection. */
    Matrix rows(int block, Matrix vectors) {
        int size = basis.rows();
        Matrix inSpan = vectors.rows() == 0 ? Matrix.zeros(0, size) : vectors.timesTransposed(basis);
        return Matrix.of(inSpan.rows(), blocks * size, (i, j) -> j / size == block ? inSpan.get(i, j % size) : 0);
    }

    /** Rows with the same scatter, no more of them than there are features. */
    static Matrix condensed(Matrix vectors) {
        return vectors.rows() <= vectors.columns()
                ? vectors
                : Rows.axes(vectors).scaledVectors(Math::sqrt);
    }

    /**
     * Solves for at most this many dimensions.
     *
     * @param penalty U'U
     * @param gain V
     */
    Solution solve(Matrix penalty, Matrix gain, int dimensions) {
        Parallel.checkCancelled();
        Matrix solved = Kernels.active().solvePositiveDefinite(fixed.plus(penalty), gain.transpose());
        Eigen all = Eigen.of(Spd.symmetrised(gain.times(solved)));
        Eigen present = all.above(Math.max(Rows.NEGLIGIBLE * all.largest(), Double.MIN_NORMAL));
        int count = present.values().length;
        if (count == 0) {
            throw alike();
        }
        double[] gains = IntStream.range(0, Math.min(dimensions, count))
                .mapToDouble(i -> present.values()[count - 1 - i])
                .toArray();
        Matrix inSpan = Rows.scaled(
                Rows.leading(present, dimensions).timesTransposed(solved),
                Arrays.stream(gains).map(value -> 1 / value).toArray());
        int size = basis.rows();
        Matrix beyond = inSpan.sliceColumns(0, size).times(outside);
        List<Matrix> projections = IntStream.range(0, blocks)
                .mapToObj(block -> inSpan.sliceColumns(block * size, (block + 1) * size)
                        .times(basis)
                        .plus(following[block], beyond))
                .toList();
        double[] signs = Rows.signs(projections.get(0));
        return new Solution(projections.stream().map(p -> Rows.scaled(p, signs)).toList(), gains);
    }

    private static InputException alike() {
        return new InputException("Every trial has the same features. Check the recordings, and the stages before.");
    }
}
