package org.bcialign.core.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Operations on a matrix that holds one feature vector per row. */
public final class Rows {
    /** Of the largest eigenvalue of a scatter matrix: a direction with less is rounding noise. */
    public static final double NEGLIGIBLE = 1e-11;

    private Rows() {}

    /** X'X. */
    public static Matrix scatter(Matrix rows) {
        Matrix columns = rows.transpose();
        return columns.timesTransposed(columns);
    }

    public static Matrix mean(Matrix rows) {
        return Matrix.ofRows(Statistics.columnMeans(rows));
    }

    /** Adds a multiple of one row to every row. */
    public static Matrix shifted(Matrix rows, double factor, Matrix row) {
        if (row.columns() != rows.columns()) {
            throw new InputException("There are " + rows.columns() + " features where " + row.columns()
                    + " were fitted. Check the numbers of channels and samples.");
        }
        return Matrix.of(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) + factor * row.get(0, j));
    }

    public static Matrix centred(Matrix rows) {
        return shifted(rows, -1, mean(rows));
    }

    /** Each row times its own factor. */
    public static Matrix scaled(Matrix rows, double[] factors) {
        return Matrix.of(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) * factors[i]);
    }

    public static double[] squaredLengths(Matrix rows) {
        double[] lengths = new double[rows.rows()];
        for (int i = 0; i < lengths.length; i++) {
            for (int j = 0; j < rows.columns(); j++) {
                lengths[i] += rows.get(i, j) * rows.get(i, j);
            }
        }
        return lengths;
    }

    /** Each row at length 1, unless it is zero. */
    public static Matrix unit(Matrix rows) {
        return scaled(
                rows,
                Arrays.stream(squaredLengths(rows))
                        .map(squared -> squared > 0 ? 1 / Math.sqrt(squared) : 0)
                        .toArray());
    }

    /** From each row of one matrix to each row of another. */
    public static Matrix squaredDistances(Matrix from, Matrix to) {
        Matrix products = from.timesTransposed(to);
        double[] left = squaredLengths(from);
        double[] right = squaredLengths(to);
        return Matrix.of(from.rows(), to.rows(), (i, j) -> Math.max(0, left[i] + right[j] - 2 * products.get(i, j)));
    }

    /** The eigenpairs of X'X that are not zero, found on the smaller side. */
    public static Eigen axes(Matrix rows) {
        boolean tall = rows.rows() >= rows.columns();
        Eigen all = Eigen.of(tall ? scatter(rows) : rows.timesTransposed(rows));
        Eigen present = all.above(Math.max(NEGLIGIBLE * all.largest(), Double.MIN_NORMAL));
        if (present.values().length == 0) {
            return new Eigen(present.values(), Matrix.zeros(0, rows.columns()));
        }
        return tall
                ? present
                : new Eigen(
                        present.values(),
                        present.scaledVectors(value -> 1 / Math.sqrt(value)).times(rows));
    }

    /** The eigenvectors of at most {@code count} of the largest eigenvalues, the largest first. */
    public static Matrix leading(Eigen eigen, int count) {
        int size = eigen.values().length;
        return eigen.vectors()
                .selectRows(IntStream.range(0, Math.min(count, size))
                        .map(i -> size - 1 - i)
                        .toArray());
    }

    /** Per row, the sign of its largest entry, by which an eigenvector is made independent of the solver. */
    public static double[] signs(Matrix rows) {
        return IntStream.range(0, rows.rows())
                .mapToDouble(i -> Math.copySign(
                        1.0, Arrays.stream(rows.row(i)).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a)))
                .toArray();
    }

    /** One over each column's standard deviation, as a row; zero for a column that is constant but for rounding. */
    public static Matrix inverseDeviations(Matrix centred) {
        double[] variances = Statistics.columnPowers(centred);
        double floor = 1e-16 * Arrays.stream(variances).max().orElse(0);
        return Matrix.of(1, variances.length, (i, j) -> variances[j] > floor ? 1 / Math.sqrt(variances[j]) : 0);
    }

    /** Each row times one row, entry by entry. */
    public static Matrix weighted(Matrix rows, Matrix row) {
        return Matrix.of(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) * row.get(0, j));
    }

    public static Matrix columns(Matrix rows, int[] chosen) {
        return Matrix.of(rows.rows(), chosen.length, (i, j) -> rows.get(i, chosen[j]));
    }

    /** With the same vector added to each row. */
    public static Matrix shifted(Matrix rows, double[] by) {
        return shifted(rows, 1, new Matrix(1, by.length, by));
    }

    /** Trials x classes: 1 for a trial's own class, else 0. */
    public static Matrix indicators(int[] labels, int classes) {
        return Matrix.of(labels.length, classes, (i, k) -> labels[i] == k ? 1 : 0);
    }

    /** The log-probabilities behind some decisions, less each trial's mean. */
    public static Matrix logits(Data data) {
        Decisions decisions = (Decisions) data;
        Matrix p = decisions.probabilities();
        if (p.columns() == 2) {
            return Matrix.of(p.rows(), 2, (i, k) -> (k - 0.5) * decisions.scores()[i]);
        }
        return Statistics.centreRows(Matrix.of(
                p.rows(), p.columns(), (i, k) -> Math.log(Math.max(p.get(i, k), Double.MIN_NORMAL))));
    }
}
