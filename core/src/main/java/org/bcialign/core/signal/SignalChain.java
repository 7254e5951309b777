package org.bcialign.core.signal;

import java.util.Arrays;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Guards, resamples and filters raw signal. Files and live streams both use it, and chunk sizes change no digit. */
public final class SignalChain {
    private static final int MAX_REDUCTION = 1000;
    private static final int MAX_INCREASE = 16;

    private final int[] channels;
    private final SampleGuard guard;
    private final Optional<Resampler> resampler;
    private final StreamFilter filter;
    private long received;

    /** @param channels the rows to take from each block; one that is {@link ChannelNames#ABSENT} is NaN */
    public SignalChain(int[] channels, double inputRate, double outputRate, FilterDesign design) {
        if (!(inputRate / outputRate <= MAX_REDUCTION && outputRate / inputRate <= MAX_INCREASE)) {
            throw new InputException("A signal at " + Text.number(inputRate) + " Hz cannot be brought to "
                    + Text.number(outputRate) + " Hz. Check both rates.");
        }
        this.channels = channels;
        guard = new SampleGuard(channels.length, inputRate);
        resampler = sameRate(inputRate, outputRate)
                ? Optional.empty()
                : Optional.of(new Resampler(inputRate, outputRate, channels.length));
        filter = new StreamFilter(design, outputRate, channels.length);
    }

    /** A header that stores the sampling interval rounds the rate a little. */
    public static boolean sameRate(double a, double b) {
        return Math.abs(a - b) <= 1e-7 * a;
    }

    /** How many samples come of a whole signal of so many. */
    public static int length(int samples, double inputRate, double outputRate) {
        return sameRate(inputRate, outputRate) ? samples : Resampler.length(samples, inputRate, outputRate);
    }

    /** A whole signal at another rate, and nothing else. */
    public static Matrix resampled(Matrix signal, double fromRate, double toRate) {
        return new Resampler(fromRate, toRate, signal.rows()).push(signal, true);
    }

    /** Processes a whole signal, with the second pass of a zero-phase filter. */
    public static Matrix whole(
            Matrix signal, int[] channels, double inputRate, double outputRate, FilterDesign design) {
        Matrix forward = new SignalChain(channels, inputRate, outputRate, design).push(signal, true);
        if (!design.zeroPhase()) {
            return forward;
        }
        Matrix backward = reversed(forward);
        new StreamFilter(design, outputRate, channels.length).filter(backward);
        return reversed(backward);
    }

    /**
     * Takes the next block (channels x samples), which it leaves unchanged.
     *
     * @param last no more will follow
     */
    public Matrix push(Matrix block, boolean last) {
        Matrix selected = selected(block);
        guard.mask(selected);
        return filtered(selected, last);
    }

    /** Takes a block that was made up for a short gap. The guard would take a level line for a stuck channel. */
    public Matrix bridge(Matrix line) {
        return filtered(selected(line), false);
    }

    private Matrix selected(Matrix block) {
        int length = block.columns();
        Matrix selected = Matrix.zeros(channels.length, length);
        for (int i = 0; i < channels.length; i++) {
            if (channels[i] == ChannelNames.ABSENT) {
                Arrays.fill(selected.values(), i * length, (i + 1) * length, Double.NaN);
            } else {
                System.arraycopy(block.values(), channels[i] * length, selected.values(), i * length, length);
            }
        }
        return selected;
    }

    /** Takes so many samples that never arrived, as NaN. */
    public Matrix lose(int samples) {
        Matrix gap = Matrix.of(channels.length, samples, (row, i) -> Double.NaN);
        guard.mask(gap);
        return filtered(gap, false);
    }

    /** Passes over so many samples in one step, and gives the index of the next sample that will come out. */
    public long skip(long samples) {
        received += samples;
        return resampler.map(each -> each.skipTo(received)).orElse(received);
    }

    private Matrix filtered(Matrix selected, boolean last) {
        received += selected.columns();
        Matrix output = resampler.isPresent() ? resampler.get().push(selected, last) : selected;
        filter.filter(output);
        return output;
    }

    private static Matrix reversed(Matrix signal) {
        return Matrix.of(signal.rows(), signal.columns(), (row, i) -> signal.get(row, signal.columns() - 1 - i));
    }
}
