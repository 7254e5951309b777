package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.spi.Matrix;

/** Random matrices, and comparison relative to the largest entry. */
public final class Matrices {
    private Matrices() {}

    public static Matrix random(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    public static List<Matrix> covariances(int count, int size, Random random) {
        Matrix mixing = random(size, size, random).plus(2, Matrix.identity(size));
        return Stream.generate(() -> Spd.covariance(mixing.times(random(size, 3 * size, random))))
                .limit(count)
                .toList();
    }

    public static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual).hasToString(expected.toString());
        assertClose(actual.values(), expected.values(), tolerance);
    }

    public static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        double scale = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        double error = IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                .max()
                .orElse(0);
        assertThat(error).as("the largest error, against values up to " + scale).isBetween(0.0, tolerance * scale);
    }
}
