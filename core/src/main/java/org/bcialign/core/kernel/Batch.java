package org.bcialign.core.kernel;

import java.util.Arrays;
import java.util.List;
import org.bcialign.spi.Matrix;

/**
 * The workspace in which symmetric matrices of one size are decomposed, one to a lane.
 *
 * <p>Entry (i, j) of a lane's matrix lies at i x stride + j x width + lane, and entry i of a vector at i x width + lane.
 * The method is Householder's reduction, then {@link QlIteration} (Golub and Van Loan, section 8.3) or
 * {@link TridiagonalLogarithm}.
 */
final class Batch {
    /** A sum of squares below this has lost digits to underflow, and is nothing beside any matrix that is accepted. */
    static final double VANISHING = 1e-280;

    static final double EPSILON = 0x1p-53;

    private static final double SMALLEST_NORM = 1e-80;
    private static final double LARGEST_NORM = 1e80;
    private static final ThreadLocal<Batch> KEPT = new ThreadLocal<>();

    final Lanes lanes;
    final int size;
    final int width;
    final int stride;

    /** The lower triangle of the input; in the end the eigenvectors Z, one per row. */
    final double[] matrix;

    final double[] spare;
    /** Of the tridiagonal matrix; in the end the eigenvalues, in no order. */
    final double[] diagonal;

    final double[] beside;
    /** Each row's reflection is I - weight u u'. */
    final double[] weights;

    /** The present reflection's u, with zeros after it. */
    final double[] reflection;

    final double[] scratch;
    final double[] sines;
    final double[] cosines;

    /** The rows of each lane's unreduced block. Those above it hold eigenvalues. */
    final double[] first;

    final double[] last;
    /** Below this an off-diagonal entry is dropped even between zeros. */
    final double[] floor;
    /** The shifted last diagonal entry before a sweep, and the first off-diagonal entry after it. */
    final double[] bulge;
    /** What a sweep leaves to be taken from its first diagonal entry. */
    final double[] correction;

    private final QlIteration iteration;
    private final TridiagonalLogarithm logarithm;

    Batch(Lanes lanes, int size) {
        this.lanes = lanes;
        this.size = size;
        width = lanes.width();
        // Rotations take four columns at once, and an odd length keeps a column from falling into one set of the cache.
        stride = ((size + 3) / 4 * 4 + 1) * width;
        matrix = new double[size * stride];
        spare = new double[size * stride];
        diagonal = new double[stride];
        beside = new double[stride];
        weights = new double[stride];
        reflection = new double[stride];
        scratch = new double[stride];
        sines = new double[stride];
        cosines = new double[stride];
        first = new double[width];
        last = new double[width];
        floor = new double[width];
        bulge = new double[width];
        correction = new double[width];
        iteration = new QlIteration(this);
        logarithm = new TridiagonalLogarithm(this);
    }

    /** Whether at this norm no square that matters overflows or underflows. */
    static boolean isModerate(double norm) {
        return norm > SMALLEST_NORM && norm < LARGEST_NORM;
    }

    /** The last workspace of this thread, if it fits. Fresh memory costs more than a few decompositions. */
    static Batch borrow(Lanes lanes, int size) {
        Batch kept = lanes.width() > 1 ? KEPT.get() : null;
        if (kept == null || kept.size != size || !kept.lanes.equals(lanes)) {
            return new Batch(lanes, size);
        }
        KEPT.set(null);
        return kept;
    }

    void giveBack() {
        if (width > 1) {
            KEPT.set(this);
        }
    }

    /** Takes a matrix for each lane. Lanes past the end of the list repeat its last. */
    void load(List<Matrix> matrices, int from) {
        for (int lane = 0; lane < width; lane++) {
            double[] values =
                    matrices.get(Math.min(from + lane, matrices.size() - 1)).values();
            for (int row = 0; row < size; row++) {
                scatter(values, row * size, row * stride + lane);
            }
        }
    }

    private void scatter(double[] values, int from, int to) {
        for (int column = 0; column < size; column++) {
            matrix[to + column * width] = values[from + column];
        }
    }

    /** Replaces each C by the lower triangle of W C W', for a square W. */
    void whiten(Matrix whitener) {
        Panel panel = new Panel(whitener.values(), size);
        for (int column = 0; column < size; column += 2) {
            int next = Math.min(column + 1, size - 1);
            panel.from(matrix, column * width, next * width, stride);
            panel.into(spare, column * width, next * width, stride);
            lanes.multiply(panel, 0, size);
        }
        for (int column = 0; column < size; column += 2) {
            int next = Math.min(column + 1, size - 1);
            panel.from(spare, column * stride, next * stride, width);
            panel.into(matrix, column * width, next * width, stride);
            lanes.multiply(panel, column, size);
        }
    }

    /** Leaves the tridiagonal matrix in the diagonal and beside it, and each reflection's u in its row. */
    private void reduce() {
        for (int row = 1; row < size; row++) {
            mirrorInBlock(matrix, row);
        }
        for (int row = size - 1; row > 0; row--) {
            lanes.reflector(this, row);
            reflect(matrix, row);
        }
        System.arraycopy(matrix, 0, diagonal, 0, width);
        Arrays.fill(beside, (size - 1) * width, size * width, 0);
    }

    /** Applies a row's reflection from both sides to the block of a symmetric matrix above that row. */
    private void reflect(double[] symmetric, int row) {
        System.arraycopy(matrix, row * stride, reflection, 0, row * width);
        Arrays.fill(reflection, row * width, (row + 3) / 4 * 4 * width, 0);
        lanes.project(this, symmetric, row);
        lanes.pair(this, row);
        lanes.reflect(this, symmetric, row);
    }

    /** Reflections take four rows at once, so they need the 4 x 4 blocks on the diagonal whole, row by row. */
    private void mirrorInBlock(double[] symmetric, int row) {
        for (int column = row / 4 * 4; column < row; column++) {
            System.arraycopy(symmetric, row * stride + column * width, symmetric, column * stride + row * width, width);
        }
    }

    void decompose(boolean withVectors) {
        reduce();
        if (withVectors) {
            makeUnit(0);
            for (int row = 1; row < size; row++) {
                lanes.accumulate(this, matrix, row, 0, row);
                makeUnit(row);
            }
        }
        iteration.run(withVectors);
    }

    /** Gives the leading block one more row and column of the identity, and clears the rest of that row. */
    private void makeUnit(int row) {
        Arrays.fill(matrix, row * stride, (row + 1) * stride, 0);
        Arrays.fill(matrix, row * (stride + width), row * (stride + width) + width, 1);
    }

    /** False for a matrix that is not finite, is of an extreme scale, or did not converge. */
    boolean isSolved(int lane) {
        return iteration.isSolved(lane);
    }

    /** In the order of the eigenvectors. */
    double[] values(int lane) {
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = diagonal[i * width + lane];
        }
        return values;
    }

    Eigen eigen(int lane) {
        double[] values = values(lane);
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int place = i;
            for (; place > 0 && values[order[place - 1]] > values[i]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = i;
        }
        double[] vectors = new double[size * size];
        for (int row = 0; row < size; row++) {
            gather(matrix, order[row] * stride + lane, vectors, row * size, size);
        }
        Arrays.sort(values);
        return new Eigen(values, new Matrix(size, size, vectors));
    }

    /** Computes each matrix's logarithm, as that of its tridiagonal form with the reflections undone. */
    void takeLogarithms() {
        reduce();
        logarithm.run();
        for (int row = 1; row < size; row++) {
            reflect(spare, row);
            lanes.accumulate(this, spare, row, row, size);
            mirrorInBlock(spare, row);
        }
    }

    /** False for a matrix that is not clearly positive definite, or is of an extreme scale. */
    boolean hasLogarithm(int lane) {
        return logarithm.isSolved(lane);
    }

    /** Copies a lane's logarithm: the lower triangle, by rows. */
    void logarithm(int lane, double[] triangle) {
        for (int row = 0; row < size; row++) {
            gather(spare, row * stride + lane, triangle, row * (row + 1) / 2, row + 1);
        }
    }

    private void gather(double[] source, int from, double[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            // A rotation by the identity can change the sign of a zero, and adding zero takes that sign away.
            target[to + i] = source[from + i * width] + 0.0;
        }
    }
}
