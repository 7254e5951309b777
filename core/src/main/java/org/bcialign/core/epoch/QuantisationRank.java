package org.bcialign.core.epoch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;

/**
 * Empties the directions that lost their signal before it was saved with 16 bits.
 *
 * <p>They hold only the noise of that rounding, which alignment would raise to the size of the signal.
 */
final class QuantisationRank {
    /** Of a channel's variance. Rounding leaves about 1e-7, and real EEG has over 1e-4 in every direction. */
    private static final double NOISE = 1e-5;
    /** The least ratio of the weakest signal to the strongest such noise. */
    private static final double GAP = 30;

    private static final int PROBED_SAMPLES = 4096;
    private static final double LEVELS = 1 << 16;

    private QuantisationRank() {}

    /** Whether a channel's values lie on a grid as coarse as 16 bits give. Of any others, two come closer. */
    static boolean isCoarse(Matrix signal, int channel) {
        int start = channel * signal.columns();
        double[] values = Arrays.stream(signal.values(), start, start + Math.min(signal.columns(), PROBED_SAMPLES))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int repeats = 0;
        for (int i = 1; i < values.length; i++) {
            double gap = values[i] - values[i - 1];
            if (gap > 0 && gap * LEVELS < values[values.length - 1] - values[0]) {
                return false;
            }
            repeats += gap == 0 ? 1 : 0;
        }
        return repeats > 0;
    }

    /** The same data if no direction is that weak. */
    static Data removed(Data data) {
        Matrix mean = typicalCovariance(data);
        int size = mean.rows();
        Matrix correlation =
                Matrix.of(size, size, (i, j) -> mean.get(i, j) / Math.sqrt(mean.get(i, i) * mean.get(j, j)));
        if (!correlation.isFinite()
                || Kernels.active().isPositiveDefinite(correlation.plus(-NOISE, Matrix.identity(size)))) {
            return data;
        }
        Eigen eigen = Eigen.of(correlation);
        double[] values = Arrays.stream(eigen.values()).sorted().toArray();
        // A few strong directions far above all others are interference, and the rest is then the signal.
        int empty = IntStream.rangeClosed(1, size * 3 / 4)
                .filter(i -> values[i - 1] < NOISE && values[i] > GAP * values[i - 1])
                .max()
                .orElse(0);
        if (empty == 0) {
            return data;
        }
        Matrix kept = eigen.map(value -> value > values[empty - 1] ? 1 : 0);
        Matrix projection =
                Matrix.of(size, size, (i, j) -> kept.get(i, j) * Math.sqrt(mean.get(i, i) / mean.get(j, j)));
        return data instanceof Trials trials
                ? trials.map(projection::times)
                : new Covariances(Spd.congruence(projection, Spd.covariances(data)));
    }

    /** A few dozen trials show the rank as well as all of them. */
    static Matrix typicalCovariance(Data data) {
        int channels = Spd.covariances(data.select(new int[] {0})).get(0).rows();
        int stride = Math.max(1, data.size() / Math.max(channels, 32));
        return Means.euclid(Spd.covariances(data.select(
                IntStream.range(0, data.size()).filter(i -> i % stride == 0).toArray())));
    }
}
