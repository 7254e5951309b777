package org.bcialign.core.signal;

import java.util.Arrays;
import org.bcialign.spi.Matrix;

/**
 * Turns samples that cannot be EEG into NaN, before a filter can spread them over the trials that follow.
 *
 * <p>Those are non-finite values, a jump far beyond the usual step, a channel that is clipped or stuck, and a stretch
 * in which no channel moves. It looks only backward, so a file and a stream give the same result.
 */
final class SampleGuard {
    /** Times the usual step. The largest in the real recordings that the tests use is about 300. */
    private static final double JUMP = 2000;

    private static final double STILL_SECONDS = 0.25;
    /** Jumps for longer than this are the signal's new scale. */
    private static final double RELEARN_SECONDS = 30;

    /** A channel that has been NaN from the start for this long is not connected, and is made flat. */
    private static final double ABSENT_SECONDS = 10;

    private static final int STEPS_TO_LEARN = 32;
    private static final int STEPS_REMEMBERED = 2048;

    /** The square of a larger value would overflow in a covariance. */
    private static final double LARGEST = 1e100;

    private final double[] previous;
    private final double[] steps;
    private final double rate;
    private final Plateaus[] plateaus;
    private final boolean[] present;
    private long samplesSeen;
    private double usualStep;
    private int stepsSeen;
    private long stillSamples;
    private long jumpBalance;

    SampleGuard(int channels, double rate) {
        this.rate = rate;
        previous = new double[channels];
        steps = new double[channels];
        Arrays.fill(previous, Double.NaN);
        plateaus = new Plateaus[channels];
        Arrays.setAll(plateaus, channel -> new Plateaus(rate));
        present = new boolean[channels];
    }

    /** How many samples no channel may move for. */
    static int stillLimit(double rate) {
        return (int) Math.ceil(Math.max(STEPS_TO_LEARN, STILL_SECONDS * rate));
    }

    /** Changes the next block (channels x samples) in place. A channel's own fault leaves the others as they are. */
    void mask(Matrix block) {
        double[] values = block.values();
        int length = block.columns();
        boolean[] faulty = new boolean[values.length];
        for (int channel = 0; channel < previous.length; channel++) {
            watch(channel, values, channel * length, length, faulty);
        }
        samplesSeen += length;
        for (int sample = 0; sample < length; sample++) {
            double largest = 0;
            double total = 0;
            int measured = 0;
            for (int channel = 0; channel < previous.length; channel++) {
                double value = values[channel * length + sample];
                steps[channel] = Math.abs(value - previous[channel]);
                previous[channel] = value;
                if (steps[channel] < LARGEST) {
                    largest = steps[channel] > largest ? steps[channel] : largest;
                    total += steps[channel];
                    measured++;
                }
            }
            if (measured > 0 && !isPlausible(largest, total / measured)) {
                for (int channel = 0; channel < previous.length; channel++) {
                    faulty[channel * length + sample] |= largest == 0 || steps[channel] > JUMP * usualStep;
                }
            }
        }
        for (int at = 0; at < values.length; at++) {
            values[at] = faulty[at] || !(Math.abs(values[at]) < LARGEST) ? Double.NaN : values[at];
        }
    }

    /** Marks the faults that one channel shows by itself. */
    private void watch(int channel, double[] values, int start, int length, boolean[] faulty) {
        int sample = 0;
        while (!present[channel] && sample < length) {
            boolean late = samplesSeen + sample >= ABSENT_SECONDS * rate;
            present[channel] = Double.isFinite(values[start + sample]);
            if (present[channel]) {
                // The filter must start afresh, and not ring from the step up from 0.
                faulty[start + sample] = late;
            } else {
                values[start + sample] = late ? 0 : Double.NaN;
                sample++;
            }
        }
        Plateaus own = plateaus[channel];
        for (int at = start + sample; at < start + length; at++) {
            faulty[at] |= own.nextIsHarmful(values[at]);
        }
    }

    private boolean isPlausible(double largestStep, double meanStep) {
        stillSamples = largestStep == 0 ? stillSamples + 1 : 0;
        if (largestStep == 0) {
            return stillSamples < stillLimit(rate);
        }
        boolean learnt = stepsSeen >= STEPS_TO_LEARN;
        if (learnt && largestStep > JUMP * usualStep) {
            if (++jumpBalance > RELEARN_SECONDS * rate) {
                stepsSeen = 0;
                jumpBalance = 0;
            }
            return false;
        }
        jumpBalance = Math.max(0, jumpBalance - 1);
        stepsSeen = Math.min(stepsSeen + 1, STEPS_REMEMBERED);
        usualStep += ((learnt ? Math.min(meanStep, 10 * usualStep) : meanStep) - usualStep) / stepsSeen;
        return true;
    }
}
