package org.bcialign.live.page;

import java.util.Arrays;
import java.util.Map;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.StreamFilter;
import org.bcialign.spi.Matrix;

/** Thins a signal out to what a screen can show, without its offsets and the mains, and puts it on the feed. */
final class Traces {
    private static final double LOW_HZ = 1;
    private static final double HIGH_HZ = 30;
    private static final double LEAST_RATE = 100;
    private static final double MESSAGES_PER_SECOND = 12;

    private final Feed feed;
    private final double rate;
    private final int every;
    private final int points;
    private final StreamFilter filter;
    private final double[][] pending;
    private int filled;
    private long firstPending;
    private long next;

    Traces(Feed feed, int channels, double rate) {
        this.feed = feed;
        this.rate = rate;
        every = (int) Math.max(1, rate / LEAST_RATE);
        points = (int) Math.ceil(rate / every / MESSAGES_PER_SECOND);
        FilterDesign band = FilterDesign.ofBand(
                Math.min(LOW_HZ, rate / 20), rate > 2.5 * HIGH_HZ ? HIGH_HZ : Double.POSITIVE_INFINITY);
        filter = new StreamFilter(band, rate, channels);
        pending = new double[channels][points];
    }

    /** Takes channels x samples in microvolts, and the index of the first. */
    void add(long first, Matrix block) {
        if (first != next) {
            send();
        }
        next = first + block.columns();
        Matrix filtered =
                new Matrix(block.rows(), block.columns(), block.values().clone());
        filter.filter(filtered);
        for (int sample = Math.floorMod(-first, every); sample < block.columns(); sample += every) {
            firstPending = filled == 0 ? first + sample : firstPending;
            for (int channel = 0; channel < pending.length; channel++) {
                pending[channel][filled] = Math.rint(100 * filtered.get(channel, sample)) / 100;
            }
            if (++filled == points) {
                send();
            }
        }
    }

    private void send() {
        if (filled > 0) {
            double[][] values = Arrays.stream(pending)
                    .map(row -> Arrays.copyOf(row, filled))
                    .toArray(double[][]::new);
            feed.put(Feed.Topic.TRACES, Map.of("start", firstPending / rate, "step", every / rate, "values", values));
            filled = 0;
        }
    }
}
