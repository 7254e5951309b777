package org.bcialign.workflow.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.spi.Matrix;

/**
 * How another script's array differs from ours, and the usual cause of such a difference.
 *
 * @param samples per trial, or 0 if only covariances were given
 */
record Diagnosis(MatArray ours, MatArray theirs, int samples) {
    private static final List<int[]> PERMUTATIONS = List.of(
            new int[] {1, 0, 2}, new int[] {2, 0, 1}, new int[] {2, 1, 0}, new int[] {1, 2, 0}, new int[] {0, 2, 1});

    /** The largest difference, against the largest of our values. NaN in theirs gives infinity. */
    static double error(double[] ours, double[] theirs) {
        double largest = Double.MIN_NORMAL;
        double worst = 0;
        for (int i = 0; i < ours.length; i++) {
            largest = Math.max(largest, Math.abs(ours[i]));
            worst = Math.max(worst, Math.abs(ours[i] - theirs[i]));
        }
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst / largest;
    }

    /** A vector may be a row or a column. */
    static boolean sameShape(MatArray a, MatArray b) {
        return a.values().length == b.values().length
                && ((isVector(a) && isVector(b))
                        || IntStream.range(0, 3).allMatch(axis -> a.length(axis) == b.length(axis)));
    }

    double error() {
        return sameShape(ours, theirs) ? error(ours.values(), theirs.values()) : Double.POSITIVE_INFINITY;
    }

    String hint() {
        if (!Arrays.stream(theirs.values()).allMatch(Double::isFinite)) {
            return "Yours holds NaN or Inf. Look for a singular covariance, or the logarithm of zero.";
        }
        return transposed()
                .orElseGet(() -> !sameShape(ours, theirs)
                        ? otherShape()
                        : oneFactor()
                                .or(this::factorPerTrial)
                                .or(this::byColumns)
                                .orElseGet(this::bySize));
    }

    private Optional<String> transposed() {
        return PERMUTATIONS.stream()
                .filter(axes -> theirs.values().length == ours.values().length
                        && IntStream.range(0, 3).allMatch(axis -> theirs.length(axes[axis]) == ours.length(axis)))
                .filter(axes -> !sameShape(ours, theirs)
                        || explains(error(
                                ours.values(),
                                MatArray.of(theirs.pages(axes[0], axes[1], axes[2]))
                                        .values())))
                .findFirst()
                .map(axes -> "Yours (" + theirs + ") is a transposed array: ours is " + ours + ". Save "
                        + (ours.length(2) == 1
                                ? "its transpose."
                                : "permute(A, [" + (axes[0] + 1) + " " + (axes[1] + 1) + " " + (axes[2] + 1) + "])."));
    }

    private String otherShape() {
        String sizes = "Yours is " + theirs + " and ours is " + ours + ". ";
        if (theirs.length(0) == samples) {
            return sizes
                    + "That looks like the result of a transposed array: cov(X) needs samples x channels, so write cov(X').";
        }
        return sizes + "Check the target, the trials and channels that were kept, and the number of filters.";
    }

    private Optional<String> oneFactor() {
        double factor = factor(ours.values(), theirs.values());
        if (!explains(residual(ours.values(), theirs.values()))) {
            return Optional.empty();
        }
        return Optional.of(String.format(Locale.ROOT, "Yours is ours times %.6g. ", factor) + causeOf(factor));
    }

    private String causeOf(double factor) {
        if (factor < 0) {
            return "The classes may be swapped: our scores are positive for the second.";
        }
        double size = Math.abs(Math.log(factor));
        IntPredicate isNear = power -> Math.abs(size - power * Math.log(1000)) < 1e-3;
        if (Math.abs(size - Math.log(Math.log(10))) < 1e-2) {
            return "That is log against log10. Ours is the natural logarithm, unless asked as in csp(log=10).";
        }
        if (IntStream.of(1, 2, 4).anyMatch(isNear)) {
            return "The unit differs: ours is microvolts.";
        }
        boolean bySamples = samples > 1
                && DoubleStream.of(samples - 1.0, samples / (samples - 1.0))
                        .flatMap(divisor -> DoubleStream.of(Math.log(divisor), Math.log(divisor) / 2))
                        .anyMatch(log -> Math.abs(size - log) < 0.05 * log);
        return bySamples
                ? "That is a covariance scaled otherwise: ours is divided by samples - 1 = " + (samples - 1)
                        + ", as cov does."
                : "Look for a covariance scaled otherwise, or a sum in place of a mean.";
    }

    private Optional<String> factorPerTrial() {
        List<Matrix> a = ours.pages(0, 1, 2);
        List<Matrix> b = theirs.pages(0, 1, 2);
        return Optional.of(
                        "Each of your matrices is ours times a factor of its own. That is a covariance scaled otherwise,"
                                + " as by its trace, or a sum in place of a mean.")
                .filter(unused -> a.size() > 1
                        && IntStream.range(0, a.size())
                                .allMatch(i -> explains(
                                        residual(a.get(i).values(), b.get(i).values()))));
    }

    private Optional<String> byColumns() {
        if (ours.length(2) > 1 || isVector(ours)) {
            return Optional.empty();
        }
        Matrix a = ours.matrix();
        Matrix b = theirs.matrix();
        if (explains(residual(
                Statistics.centreRows(a).values(), Statistics.centreRows(b).values()))) {
            return Optional.of(
                    "Each of your rows is off by a constant. Ours is the natural log of each variance over their sum.");
        }
        Basis columns = Basis.match(a.transpose(), b.transpose());
        if (!explains(columns.error(a.transpose(), b.transpose()))) {
            return Optional.empty();
        }
        return Optional.of(
                "Your columns are ours in another order or scale. Our tangent vector is the upper triangle by"
                        + " columns, with the off-diagonal entries times sqrt(2).");
    }

    private String bySize() {
        if (error() < 1e-5) {
            return "The difference is small. Look for single precision, or an iteration that stops early.";
        }
        return error() < 0.03
                ? "The difference is moderate. Look for X * X' without removing each channel's mean, for regularisation, or for a mean that has not converged."
                : "No usual cause fits. Check the trials, their order and labels, and this stage's equation.";
    }

    /** Whether allowing for something leaves little of the difference. */
    private boolean explains(double remaining) {
        return remaining < Math.min(error() / 10, 0.02);
    }

    private static double factor(double[] ours, double[] theirs) {
        Matrix row = new Matrix(1, ours.length, ours);
        return row.dot(new Matrix(1, ours.length, theirs)) / row.dot(row);
    }

    private static double residual(double[] ours, double[] theirs) {
        double factor = factor(ours, theirs);
        return error(ours, Arrays.stream(theirs).map(value -> value / factor).toArray());
    }

    private static boolean isVector(MatArray array) {
        return Arrays.stream(array.shape()).anyMatch(length -> length == array.values().length);
    }
}
