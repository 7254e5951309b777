package org.bcialign.core.live;

import java.util.Optional;
import org.bcialign.spi.Matrix;

/** The latest samples of a signal, in a buffer of fixed size. */
final class SampleRing {
    private final int channels;
    private final int capacity;
    private final double[] values;
    private long count;
    private long origin;

    SampleRing(int channels, int capacity) {
        this.channels = channels;
        this.capacity = capacity;
        values = new double[channels * capacity];
    }

    /** The number of samples ever appended. */
    long count() {
        return count;
    }

    void clear() {
        skipTo(0);
    }

    /** Forgets what it holds. The next sample has this index. */
    void skipTo(long index) {
        count = index;
        origin = index;
    }

    int capacity() {
        return capacity;
    }

    /** Whether all of these samples were held once, and some are no longer. */
    boolean hasDropped(long first, int length) {
        return first >= origin && first < count - capacity && first + length <= count;
    }

    /** The block must fit in the ring. */
    void append(Matrix block) {
        int start = (int) (count % capacity);
        int beforeWrap = Math.min(block.columns(), capacity - start);
        for (int channel = 0; channel < channels; channel++) {
            int from = channel * block.columns();
            System.arraycopy(block.values(), from, values, channel * capacity + start, beforeWrap);
            System.arraycopy(
                    block.values(), from + beforeWrap, values, channel * capacity, block.columns() - beforeWrap);
        }
        count += block.columns();
    }

    /** Samples that the ring holds, until more are appended. */
    record Span(SampleRing ring, long first, int length) {
        /** A copy, channels x samples. */
        Matrix samples() {
            return ring.copy(first, length);
        }
    }

    /** Empty unless every one of the samples has arrived and is still held. */
    Optional<Span> span(long first, int length) {
        boolean held = first >= Math.max(origin, count - capacity) && first + length <= count;
        return held ? Optional.of(new Span(this, first, length)) : Optional.empty();
    }

    private Matrix copy(long first, int length) {
        double[] copy = new double[channels * length];
        int start = (int) (first % capacity);
        int beforeWrap = Math.min(length, capacity - start);
        for (int channel = 0; channel < channels; channel++) {
            System.arraycopy(values, channel * capacity + start, copy, channel * length, beforeWrap);
            System.arraycopy(values, channel * capacity, copy, channel * length + beforeWrap, length - beforeWrap);
        }
        return new Matrix(channels, length, copy);
    }
}
