package org.bcialign.formats.recording;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;

/** The number that an amplifier gives to each sample. It rises in even steps, and may wrap around. */
public final class SampleCounter {
    public static final SampleCounter NONE = new SampleCounter(new BitSet(), 0);

    /** A column that breaks its step more often than this counts something else. */
    private static final double MOST_JUMPS = 0.05;

    private final BitSet jumps;
    private final double cycle;

    private SampleCounter(BitSet jumps, double cycle) {
        this.jumps = jumps;
        this.cycle = cycle;
    }

    /** {@link #NONE} if the values do not count samples. */
    public static SampleCounter of(double[] counts) {
        double step = Statistics.median(IntStream.range(1, counts.length)
                .mapToDouble(i -> counts[i] - counts[i - 1])
                .toArray());
        if (step != 1 && step != 2) {
            return NONE;
        }
        double least = Arrays.stream(counts).filter(Double::isFinite).min().orElseThrow();
        double most = Arrays.stream(counts).filter(Double::isFinite).max().orElseThrow();
        BitSet jumps = new BitSet();
        boolean wraps = false;
        for (int i = 1; i < counts.length; i++) {
            boolean wrap = counts[i] < least + step && counts[i - 1] > most - step;
            wraps |= wrap;
            jumps.set(i, !wrap && Math.abs(counts[i] - counts[i - 1] - step) > 0);
        }
        return jumps.cardinality() > MOST_JUMPS * counts.length
                ? NONE
                : new SampleCounter(jumps, wraps ? (most - least) / step + 1 : 0);
    }

    /** The samples before which some were lost. */
    public int[] jumps() {
        return jumps.stream().toArray();
    }

    boolean jumpsAt(int sample) {
        return jumps.get(sample);
    }

    /** Where the count goes on unbroken, a loss is of whole cycles, so at least about this many samples. */
    double blindSamples() {
        return 0.9 * cycle;
    }
}
