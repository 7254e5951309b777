package org.bcialign.core.quality;

import java.util.BitSet;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * The mean covariance of a person's mended epochs, which tells how each electrode follows from the others.
 *
 * @param epochs how many it holds
 * @param samples about how many distinct samples those had
 * @param measured the channels that have had a signal of their own; the others have only had stand-ins
 */
record Baseline(Matrix mean, double epochs, double samples, BitSet measured) {
    static final Baseline EMPTY = new Baseline(Matrix.zeros(0, 0), 0, 0, new BitSet());

    /** Of each channel's variance. */
    private static final double LEAST_RIDGE = 1e-3;

    private static final int SPANS_REMEMBERED = 100;

    /** A mean that a release without this class saved, of so many epochs. */
    static Baseline of(Matrix mean, double epochs) {
        BitSet measured = Channels.where(mean.rows(), i -> mean.get(i, i) > Dropouts.FLAT * mean.trace());
        return new Baseline(mean, epochs, epochs * mean.rows(), measured);
    }

    static Baseline fromState(State saved) {
        return saved.number("epochs") > 0
                ? new Baseline(
                        saved.matrix("mean"),
                        saved.number("epochs"),
                        saved.number("samples"),
                        Channels.fromMatrix(saved.matrix("measured")))
                : EMPTY;
    }

    State toState() {
        State state = State.EMPTY.with("epochs", epochs);
        return isEmpty()
                ? state
                : state.with("mean", mean)
                        .with("samples", samples)
                        .with("measured", Channels.toMatrix(measured, mean.rows()));
    }

    boolean isEmpty() {
        return epochs == 0;
    }

    /** The first epoch settles which channels count as measured. */
    Baseline plus(Matrix covariance, int columns, BitSet present, Pace pace) {
        double distinct = (double) columns / pace.moment();
        if (isEmpty()) {
            return new Baseline(covariance, 1, distinct, present);
        }
        double share = 1 / Math.min(epochs + 1, SPANS_REMEMBERED * pace.span());
        return new Baseline(mean.times(1 - share).plus(share, covariance), epochs + 1, samples + distinct, measured);
    }

    double variance(int channel) {
        return mean.get(channel, channel);
    }

    /** The share of each variance that is added, so that a regression on few samples does not fit their noise. */
    double ridge() {
        return Math.max(LEAST_RIDGE, 0.1 * mean.rows() / samples);
    }

    /** The inverse of the covariance of some channels, with a ridge. */
    Matrix precision(int[] channels, double ridge) {
        Matrix regularised = Matrix.of(
                channels.length,
                channels.length,
                (i, j) -> mean.get(channels[i], channels[j]) * (i == j ? 1 + ridge : 1));
        return Kernels.active().solvePositiveDefinite(regularised, Matrix.identity(channels.length));
    }
}
