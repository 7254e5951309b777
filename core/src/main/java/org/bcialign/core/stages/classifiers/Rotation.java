package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/** Finds an orthogonal Q with a small sum of |T - Q S Q'|^2 over pairs of class means. The problem has local minima. */
public final class Rotation {
    private static final int MAX_STEPS = 500;
    /** Of the cost without any rotation. */
    private static final double TOLERANCE = 1e-7;
    /** Of the smallest eigenvalue: taking this off the diagonal moves no minimum, and lengthens the steps. */
    private static final double SHIFT = 0.9;

    private final List<Matrix> from;
    private final List<Matrix> to;

    private Rotation(List<Matrix> from, List<Matrix> to) {
        this.from = from;
        this.to = to;
    }

    public static Matrix between(List<Matrix> source, List<Matrix> target) {
        return new Rotation(source, target).solve();
    }

    /** Each step maximises a linear lower bound of the sum of tr(T Q S Q'), with momentum for as long as that helps. */
    private Matrix solve() {
        Matrix identity = Matrix.identity(from.get(0).rows());
        Matrix rotation = Stream.concat(
                        Stream.of(identity), IntStream.range(0, from.size()).mapToObj(this::matchingAxes))
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
        List<Matrix> source = from.stream().map(Rotation::shifted).toList();
        List<Matrix> target = to.stream().map(Rotation::shifted).toList();
        double enough = TOLERANCE * cost(identity);
        double cost = cost(rotation);
        Matrix previous = rotation;
        int streak = 0;
        for (int step = 0; step < MAX_STEPS; step++) {
            Parallel.checkCancelled();
            Matrix ahead = rotation.plus(streak / (streak + 3.0), rotation.minus(previous));
            Matrix slope = Means.euclid(IntStream.range(0, source.size())
                    .mapToObj(k -> target.get(k).times(ahead).times(source.get(k)))
                    .toList());
            Matrix next = Spd.inverseSqrt(slope.timesTransposed(slope)).times(slope);
            double nextCost = cost(next);
            boolean orthogonal = next.timesTransposed(next).minus(identity).norm() < 1e-6;
            if (orthogonal && cost - nextCost > enough) {
                previous = rotation;
                rotation = next;
                cost = nextCost;
                streak++;
            } else if (streak == 0) {
                break;
            } else {
                streak = 0;
            }
        }
        return rotation;
    }

    /** The best rotation for one class alone. It leaves a sign per axis open, which the other classes settle. */
    private Matrix matchingAxes(int wanted) {
        Matrix source = Eigen.of(from.get(wanted)).vectors();
        Matrix target = Eigen.of(to.get(wanted)).vectors();
        int size = source.rows();
        Matrix agreement = Matrix.zeros(size, size);
        for (int k = 0; k < from.size(); k++) {
            Matrix s = Spd.congruence(source, from.get(k));
            Matrix t = Spd.congruence(target, to.get(k));
            agreement = agreement.plus(Matrix.of(size, size, (i, j) -> i == j ? 0 : s.get(i, j) * t.get(i, j)));
        }
        double[] signs = Arrays.stream(Rows.leading(Eigen.of(agreement), 1).values())
                .map(value -> Math.copySign(1.0, value))
                .toArray();
        return target.transpose().times(Rows.scaled(source, signs));
    }

    private double cost(Matrix rotation) {
        return IntStream.range(0, from.size())
                .mapToObj(k -> to.get(k).minus(Spd.congruence(rotation, from.get(k))))
                .mapToDouble(difference -> difference.dot(difference))
                .sum();
    }

    private static Matrix shifted(Matrix mean) {
        return mean.plus(-SHIFT * Eigen.of(mean).values()[0], Matrix.identity(mean.rows()));
    }
}
