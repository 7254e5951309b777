package org.bcialign.core.live;

import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;

/** The covariance of a window that moves forward. It adds the samples that enter, and subtracts those that leave. */
final class SlidingCovariance {
    /** Each step leaves a rounding error in proportion to the sums. Together those stay under 1e-12 of a variance. */
    private static final double MOST_WEAR = 1e4;

    private Optional<SampleRing.Span> last = Optional.empty();
    /** A column of the channels' means at the last fresh start. Measured from there, an offset costs no precision. */
    private Matrix origin;

    private Matrix sums;
    private Matrix products;
    /** Each channel's sum of squares, added up over the steps since that start. */
    private double[] wear;

    /** Takes a later window of the same run and length. */
    Matrix moveTo(SampleRing.Span window) {
        Optional<SampleRing.Span> leaving = last.map(SampleRing.Span::first)
                .filter(first -> 2 * (window.first() - first) < window.length())
                .flatMap(first -> window.ring().span(first, (int) (window.first() - first)));
        last = Optional.of(window);
        if (leaving.isPresent()) {
            int step = leaving.get().length();
            add(-1, leaving.get().samples());
            add(1, new SampleRing.Span(window.ring(), window.first() + window.length() - step, step).samples());
            Matrix covariance = covariance(window.length());
            if (wearsWell(covariance, window.length())) {
                return covariance;
            }
        }
        start(window.samples());
        return covariance(window.length());
    }

    void forget() {
        last = Optional.empty();
    }

    private void start(Matrix samples) {
        origin = rowSums(samples).times(1.0 / samples.columns());
        sums = Matrix.zeros(samples.rows(), 1);
        products = Matrix.zeros(samples.rows(), samples.rows());
        add(1, samples);
        wear = IntStream.range(0, samples.rows())
                .mapToDouble(i -> products.get(i, i))
                .toArray();
    }

    /** Overwrites the samples. */
    private void add(int sign, Matrix samples) {
        double[] values = samples.values();
        for (int channel = 0; channel < samples.rows(); channel++) {
            double level = origin.get(channel, 0);
            for (int at = channel * samples.columns(); at < (channel + 1) * samples.columns(); at++) {
                values[at] -= level;
            }
        }
        sums = sums.plus(sign, rowSums(samples));
        products = products.plus(sign, samples.timesTransposed(samples));
    }

    private Matrix covariance(int length) {
        return products.plus(-1.0 / length, sums.timesTransposed(sums)).times(1.0 / (length - 1));
    }

    /** False after many steps, once a large artefact has left, and while a sample is not finite. */
    private boolean wearsWell(Matrix covariance, int length) {
        for (int channel = 0; channel < wear.length; channel++) {
            wear[channel] += products.get(channel, channel);
            if (!(wear[channel] < MOST_WEAR * length * covariance.get(channel, channel))) {
                return false;
            }
        }
        return true;
    }

    private static Matrix rowSums(Matrix samples) {
        return samples.timesTransposed(Matrix.of(1, samples.columns(), (row, sample) -> 1));
    }
}
