package org.bcialign.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The geometry of ill-conditioned matrices against known answers.
 *
 * <p>The matrices are A exp(S) A' and A exp(-S) A' for several S, so their mean is A A', at a distance of |S| from each.
 */
class ConditionTest {
    private static final int PAIRS = 10;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"8, 1e4", "8, 1e8", "8, 1e12", "22, 1e8", "22, 1e12", "64, 1e12"})
    void mixedChannelsLoseNoMoreThanStoringTheMatricesDid(int size, double condition) {
        Matrix rotation = Eigen.of(symmetric(size)).vectors();
        check(rotation.times(gains(size, condition)), rotation, condition);
    }

    /** Channels in different units, with the large ones first, last or anywhere. */
    @ParameterizedTest
    @CsvSource({"22, 1", "22, 21", "22, 7", "64, 27"})
    void soDoChannelsOfUnequalScale(int size, int shuffle) {
        Matrix order = Matrix.of(size, size, (i, j) -> j == i * shuffle % size ? 1 : 0);
        check(order.times(gains(size, 1e12)), order, 1e12);
    }

    /** Each matrix is ill-conditioned in directions of its own, so no whitening helps. */
    @ParameterizedTest
    @CsvSource({"3, 1e8", "8, 1e12", "22, 1e12"})
    void theMeanOfMatricesAndTheirInversesIsTheIdentity(int size, double condition) {
        List<Matrix> set = new ArrayList<>();
        for (int pair = 0; pair < PAIRS; pair++) {
            Matrix rotation = Eigen.of(symmetric(size)).vectors();
            for (double ratio : new double[] {condition, 1 / condition}) {
                Matrix factor = rotation.times(gains(size, ratio));
                set.add(factor.timesTransposed(factor));
            }
        }
        List<String> warnings = new ArrayList<>();
        assertThat(Spd.distance(Means.riemann(set, warnings::add), Matrix.identity(size)))
                .isLessThan(tolerance(condition));
        assertThat(warnings).isEmpty();
    }

    /** That of the mean, and what storing a matrix does to its least eigenvalue. */
    private static double tolerance(double condition) {
        return 1e-8 + 2e-16 * condition;
    }

    private void check(Matrix mixing, Matrix rotation, double condition) {
        double tolerance = tolerance(condition);
        int size = mixing.rows();
        List<Matrix> logs = new ArrayList<>();
        for (int pair = 0; pair < PAIRS; pair++) {
            Matrix log = symmetric(size).times(0.5 / Math.sqrt(size));
            logs.addAll(List.of(log, log.times(-1)));
        }
        List<Matrix> set = Spd.congruence(mixing, logs.stream().map(Spd::exp).toList());
        List<String> warnings = new ArrayList<>();
        Matrix mean = Means.riemann(set, warnings::add);

        Matrix unmixing = gains(size, 1 / condition).timesTransposed(rotation);
        assertThat(Spd.congruence(unmixing, mean).minus(Matrix.identity(size)).norm())
                .isLessThan(tolerance);
        double[] squares = Spd.squaredDistances(Spd.inverseSqrt(mean), set);
        Matrix vectors = TangentSpace.at(mean).vectors(set);
        Matrix expected = TangentSpace.at(Matrix.identity(size))
                .vectors(Spd.congruence(rotation, logs.stream().map(Spd::exp).toList()));
        for (int i = 0; i < set.size(); i++) {
            assertThat(Math.sqrt(squares[i])).isCloseTo(logs.get(i).norm(), within(tolerance));
            assertThat(vectors.minus(expected).selectRows(i).norm()).isLessThan(tolerance);
        }
        assertThat(warnings).isEmpty();
    }

    /** The diagonal matrix whose square has this condition number. */
    private static Matrix gains(int size, double condition) {
        return Matrix.of(size, size, (i, j) -> i == j ? Math.pow(condition, 0.5 * i / (size - 1)) : 0);
    }

    private Matrix symmetric(int size) {
        return Spd.symmetrised(Matrices.random(size, size, random));
    }
}
