package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;

/**
 * How well the electrodes of one epoch agree with each other, against how well they did in the baseline.
 *
 * <p>An electrode's residual is what a regression on the others leaves of it. The brain's own changes reach many
 * electrodes and so leave little, whereas noise, drift or another gain in one electrode stays whole. A faulty electrode
 * also spoils the regression of its neighbours, so the worst is set aside first and the others are judged without it.
 */
final class Agreement {
    /** Times the usual residual variance. Muscle and movement pass it in single trials, but seldom for long. */
    private static final double SUSPECT = 15;

    /** An electrode that has been faulty must come below this, and a stronger signal in all excuses nothing. */
    private static final double RESTORED = 4;

    /** Nor is it restored while its variance is this many times the usual one. */
    private static final double STILL_RAISED = 6;

    /** A gain has changed if the residual grows by this much, and the variance changes by {@link #RESCALED}. */
    private static final double RESCALED_RESIDUAL = 5;

    private static final double RESCALED = 2.5;

    /** A variance this many times weaker has faded, even where the others explain too little to show it. */
    private static final double FADED = 12;

    private static final double STILL_FADED = 4;

    /** Only an electrode that the others explain at least this well shows whether its shape has stayed. */
    private static final double EXPLAINED = 0.75;

    private final int[] channels;
    private final Baseline baseline;
    private final Matrix covariance;
    private final double level;

    /** By channel, against the baseline; NaN for one that was not compared. */
    private final double[] variance;

    private final double[] residual;
    private final BitSet suspect = new BitSet();
    private final BitSet rescaled = new BitSet();

    /**
     * Compares the channels that have a signal now and had one in the baseline.
     *
     * @param precision the baseline's, of these channels
     * @param faulty those that were faulty in the epoch before
     */
    Agreement(Matrix epochCovariance, Baseline baseline, int[] channels, Matrix precision, BitSet faulty) {
        this.channels = channels;
        this.baseline = baseline;
        variance = new double[epochCovariance.rows()];
        Arrays.fill(variance, Double.NaN);
        residual = variance.clone();
        for (int channel : channels) {
            variance[channel] = epochCovariance.get(channel, channel) / baseline.variance(channel);
        }
        level = Statistics.median(ofTrusted(variance));
        covariance = Matrix.of(
                channels.length,
                channels.length,
                (i, j) -> epochCovariance.get(channels[i], channels[j])
                        + (i == j ? baseline.ridge() * level * baseline.variance(channels[i]) : 0));
        Matrix remaining = precision;
        for (int worst = judge(remaining, faulty); worst >= 0; worst = judge(remaining, faulty)) {
            suspect.set(channels[worst]);
            remaining = without(remaining, worst);
        }
    }

    boolean isSuspect(int channel) {
        return suspect.get(channel);
    }

    /** Whether it has plainly changed its gain. A local rhythm can pass for a small rise, but not for a fall. */
    boolean isRescaled(int channel) {
        return suspect.get(channel)
                && rescaled.get(channel)
                && (variance[channel] < level || excess(channel) > SUSPECT);
    }

    /** Its residual variance against the usual one, beyond what a stronger signal in all channels explains. */
    double excess(int channel) {
        return residual[channel] / Math.max(1, level);
    }

    /** Its variance against the usual one. */
    double variance(int channel) {
        return variance[channel];
    }

    /** The median channel's variance against its usual one. */
    double level() {
        return level;
    }

    /** The median residual variance against the usual one, of the channels that are not suspect. */
    double typicalResidual() {
        return Statistics.median(ofTrusted(residual));
    }

    /** The median factor by which a residual variance differs from the usual one, up or down. */
    double typicalChange() {
        return Math.exp(Statistics.median(Arrays.stream(channels)
                .mapToDouble(channel -> Math.abs(Math.log(residual[channel])))
                .toArray()));
    }

    /** The variance against the usual one that a quarter of the channels stay under, suspect ones aside. */
    double lowVariance() {
        double[] sorted = ofTrusted(variance);
        Arrays.sort(sorted);
        return sorted[Math.max(0, sorted.length / 4 - 1)];
    }

    private double[] ofTrusted(double[] values) {
        return Arrays.stream(channels)
                .filter(channel -> !suspect.get(channel))
                .mapToDouble(channel -> values[channel])
                .toArray();
    }

    /** Measures each channel that is still trusted, and gives the place of the worst suspect among them, or -1. */
    private int judge(Matrix precision, BitSet faulty) {
        Matrix product = precision.times(covariance);
        int worst = -1;
        double worstScore = 0;
        for (int i = 0; i < channels.length; i++) {
            int channel = channels[i];
            if (suspect.get(channel)) {
                continue;
            }
            double sum = 0;
            for (int j = 0; j < channels.length; j++) {
                sum += product.get(i, j) * precision.get(i, j);
            }
            residual[channel] = sum / precision.get(i, i);
            double gain = variance[channel] / level;
            double change = Math.max(gain, 1 / gain);
            rescaled.set(
                    channel,
                    hasFaded(channel, faulty.get(channel))
                            || (change > RESCALED
                                    && excess(channel) > RESCALED_RESIDUAL
                                    && (gain < 1 || keepsItsShape(i, precision.get(i, i), product.get(i, i)))));
            boolean odd = rescaled.get(channel)
                    || (faulty.get(channel)
                            ? residual[channel] > RESTORED || gain > STILL_RAISED
                            : excess(channel) > SUSPECT);
            if (odd && excess(channel) * change > worstScore) {
                worst = i;
                worstScore = excess(channel) * change;
            }
        }
        // Only a majority can tell which are the faulty ones.
        return 2 * suspect.cardinality() < channels.length && channels.length - suspect.cardinality() > 2 ? worst : -1;
    }

    /** When noise ends, the residual falls with the variance. When the gain falls, it does not. */
    private boolean hasFaded(int channel, boolean wasFaulty) {
        return variance[channel] * (wasFaulty ? STILL_FADED : FADED) < level && residual[channel] > level / 2;
    }

    /** Whether a channel correlates with its regression about as well as it did. Muscle lowers that; a gain does not. */
    private boolean keepsItsShape(int i, double precision, double product) {
        double own = covariance.get(i, i);
        double withResidual = product / precision;
        double withEstimate = own - withResidual;
        double estimate = withEstimate - withResidual + residual[channels[i]] / precision;
        double usuallyLeft = 1 / (precision * baseline.variance(channels[i]));
        return usuallyLeft < 1 - EXPLAINED && 1 - withEstimate * withEstimate / (own * estimate) < 2 * usuallyLeft;
    }

    /** The precision of the other channels, by the Schur complement. */
    private static Matrix without(Matrix precision, int k) {
        return Matrix.of(
                precision.rows(),
                precision.rows(),
                (i, j) -> i == k || j == k
                        ? 0
                        : precision.get(i, j) - precision.get(i, k) * precision.get(k, j) / precision.get(k, k));
    }
}
