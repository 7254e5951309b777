package org.bcialign.core.signal;

/** A causal filter for one channel, which keeps its state between calls. */
@FunctionalInterface
public interface ChannelFilter {
    /**
     * Filters a run of one or more finite samples in place.
     *
     * @param restart start as if the first of them had always been there
     */
    void filter(double[] samples, int from, int to, boolean restart);
}
