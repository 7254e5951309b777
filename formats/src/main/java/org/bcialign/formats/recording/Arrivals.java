package org.bcialign.formats.recording;

import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;

/**
 * Tells late samples from lost ones, by the times at which a computer stamped them.
 *
 * <p>Many amplifiers deliver in bursts, in which only the last sample has nearly its true time. A silence that the
 * following samples make up for was a delay. One that they never make up for was a loss.
 *
 *
 * @param interval the seconds per sample
 */
record Arrivals(double[] times, double interval) {
    /** Stamps jitter, so a shorter silence than this shows no loss. */
    static final double PAUSE_SECONDS = 0.25;

    static final double PAUSE_SAMPLES = 10;

    /** How long delayed samples get to catch up. */
    private static final double CATCH_UP_SECONDS = 2;

    private static final int MOST_CATCH_UP_SAMPLES = 1 << 13;
    private static final double STEPS_PER_SAMPLE = 1 << 14;
    private static final int NEIGHBOURS = 64;
    private static final int NEIGHBOURING_BURSTS = 4;

    /** The shortest loss that the stamps can show, in seconds. */
    private double pause() {
        return Math.max(PAUSE_SECONDS, PAUSE_SAMPLES * interval);
    }

    /** The samples on one side of a silence that decide what it was. Those that it held back come on top. */
    private int reach(double silence) {
        return (int) Math.min(MOST_CATCH_UP_SAMPLES, Math.max(PAUSE_SAMPLES, (CATCH_UP_SECONDS + silence) / interval));
    }

    /** The seconds that are missing before a sample; 0 if none are, and negative if the clock was set back. */
    double missingBefore(int sample, int stretchStart) {
        if (!(Math.abs(times[sample] - times[sample - 1]) > pause())) {
            return 0;
        }
        double missing =
                leastDelay(sample, Math.min(times.length, sample + reach(Math.abs(times[sample] - times[sample - 1]))))
                        - leastDelay(Math.max(stretchStart, sample - reach(0)), sample);
        return Math.abs(missing) > pause() - interval ? missing : 0;
    }

    /** Whether a sample is the last of its burst, as every sample of an evenly stamped stream is. */
    boolean endsBurst(int sample) {
        return sample + 1 == times.length || Math.abs(times[sample + 1] - times[sample]) > interval / 2;
    }

    /** Whether the samples from this one to the last came all at once. */
    boolean isLastBurst(int sample) {
        return sample + 1 < times.length
                && IntStream.range(sample, times.length - 1).noneMatch(this::endsBurst);
    }

    /** The place of a time among the samples of a stretch. The bursts around it decide, so that drift does no harm. */
    double sampleAt(double time, int from, int to) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        double sample =
                Statistics.median(IntStream.concat(burstEnds(low - 1, -1, from, to), burstEnds(low, 1, from, to))
                        .mapToDouble(i -> i + (time - times[i]) / interval)
                        .toArray());
        // The rounding error of the stamps must not decide to which side half a sample goes.
        return Math.rint(sample * STEPS_PER_SAMPLE) / STEPS_PER_SAMPLE;
    }

    private IntStream burstEnds(int start, int direction, int from, int to) {
        IntStream.Builder ends = IntStream.builder();
        int found = 0;
        for (int i = start; i >= from && i < to; i += direction) {
            if (found >= NEIGHBOURING_BURSTS && Math.abs(i - start) >= NEIGHBOURS) {
                break;
            }
            if (i + 1 == to || endsBurst(i)) {
                ends.add(i);
                found++;
            }
        }
        return ends.build();
    }

    private double leastDelay(int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, times[i] - i * interval);
        }
        return least;
    }
}
