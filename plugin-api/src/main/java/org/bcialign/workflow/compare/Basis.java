package org.bcialign.workflow.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.spi.Matrix;

/**
 * The order, sign and scale in which another script has our eigenvectors: its j-th is our {@code order[j]}-th times
 * {@code scales[j]}. No method fixes those, but later stages depend on them, so a comparison goes on in theirs.
 */
record Basis(int[] order, double[] scales) {
    /** Of two sets of as many rows of one length. */
    static Basis match(Matrix ours, Matrix theirs) {
        return match(ours, theirs, Math::abs);
    }

    /** From what each side's filters made of the same trials. */
    static Basis ofFiltered(ConfiguredStage stage, List<Matrix> ours, List<Matrix> theirs) {
        double toNatural = "10".equals(stage.options().asMap().get("log")) ? Math.log(10) : 1;
        return switch (stage.gives()) {
            case TRIALS -> match(joined(ours), joined(theirs));
            case COVARIANCES -> ofStackedCovariances(ours, theirs);
            default ->
                ofLogVariances(
                        ours.get(0).transpose().times(toNatural), theirs.get(0).transpose());
        };
    }

    boolean isUsable() {
        return Arrays.stream(scales).allMatch(scale -> Double.isFinite(scale) && scale != 0);
    }

    Matrix applyToRows(Matrix ours) {
        return Matrix.of(order.length, ours.columns(), (j, column) -> scales[j] * ours.get(order[j], column));
    }

    Matrix applyToColumns(Matrix ours) {
        return applyToRows(ours.transpose()).transpose();
    }

    /** The largest error of any row, each against its own size, so that a small scale hides nothing. */
    double error(Matrix ours, Matrix theirs) {
        Matrix moved = applyToRows(ours);
        return IntStream.range(0, order.length)
                .mapToDouble(j -> Diagnosis.error(moved.row(j), theirs.row(j)))
                .map(error -> isUsable() ? error : Double.POSITIVE_INFINITY)
                .max()
                .orElse(0);
    }

    private static Basis match(Matrix ours, Matrix theirs, DoubleUnaryOperator likeness) {
        Matrix products = theirs.timesTransposed(ours);
        double[] norms = IntStream.range(0, ours.rows())
                .mapToDouble(i -> ours.selectRows(i).norm())
                .toArray();
        List<Integer> free =
                new ArrayList<>(IntStream.range(0, ours.rows()).boxed().toList());
        int[] order = new int[ours.rows()];
        double[] scales = new double[ours.rows()];
        for (int j = 0; j < order.length; j++) {
            double[] row = products.row(j);
            Integer best =
                    Collections.max(free, Comparator.comparingDouble(i -> likeness.applyAsDouble(row[i]) / norms[i]));
            free.remove(best);
            order[j] = best;
            scales[j] = row[best] / (norms[best] * norms[best]);
        }
        return new Basis(order, scales);
    }

    /** A filter's scale adds a constant to its feature, and through the sum of variances a constant to each trial. */
    private static Basis ofLogVariances(Matrix ours, Matrix theirs) {
        UnaryOperator<Matrix> centred =
                m -> Statistics.centreRows(Statistics.centreRows(m.transpose()).transpose());
        Basis found = match(centred.apply(ours), centred.apply(theirs), DoubleUnaryOperator.identity());
        // The slope is 1 unless their logarithm has another base, which must remain to be seen.
        double slope = Statistics.median(found.scales);
        double[] ourMeans = Statistics.columnMeans(ours.transpose());
        double[] theirMeans = Statistics.columnMeans(theirs.transpose());
        return new Basis(
                found.order,
                IntStream.range(0, found.order.length)
                        .mapToDouble(j -> Math.exp((theirMeans[j] / slope - ourMeans[found.order[j]]) / 2))
                        .toArray());
    }

    /** The trial's own block is the lower half. Its diagonal gives order and size, and its first row the signs. */
    private static Basis ofStackedCovariances(List<Matrix> ours, List<Matrix> theirs) {
        int half = ours.get(0).rows() / 2;
        Function<List<Matrix>, Matrix> variances =
                all -> Matrix.of(half, all.size(), (i, trial) -> all.get(trial).get(half + i, half + i));
        Basis squared = match(variances.apply(ours), variances.apply(theirs));
        int[] order = squared.order;
        return new Basis(
                order,
                IntStream.range(0, half)
                        .mapToDouble(j -> Math.copySign(
                                Math.sqrt(squared.scales[j]),
                                IntStream.range(0, ours.size())
                                        .mapToDouble(t -> ours.get(t).get(half + order[0], half + order[j])
                                                * theirs.get(t).get(half, half + j))
                                        .sum()))
                        .toArray());
    }

    private static Matrix joined(List<Matrix> trials) {
        return Matrix.stack(trials.stream().map(Matrix::transpose).toList()).transpose();
    }
}
