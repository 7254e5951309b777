package org.bcialign.core.signal;

import java.util.stream.Stream;
import org.bcialign.spi.Matrix;

/** Filters every channel of a stream. A NaN stays NaN, and the filter starts afresh after it. */
public final class StreamFilter {
    private final ChannelFilter[] filters;
    private final boolean[] running;

    public StreamFilter(FilterDesign design, double rate, int channels) {
        filters = Stream.generate(design.at(rate)).limit(channels).toArray(ChannelFilter[]::new);
        running = new boolean[channels];
    }

    /** Filters the next block (channels x samples) in place. */
    public void filter(Matrix block) {
        double[] values = block.values();
        for (int channel = 0; channel < filters.length; channel++) {
            int end = (channel + 1) * block.columns();
            int from = channel * block.columns();
            while (from < end) {
                int to = from;
                while (to < end && !Double.isNaN(values[to])) {
                    to++;
                }
                if (to > from) {
                    filters[channel].filter(values, from, to, !running[channel]);
                }
                running[channel] = to == end;
                from = to + 1;
            }
        }
    }
}
