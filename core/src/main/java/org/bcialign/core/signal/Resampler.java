package org.bcialign.core.signal;

import org.bcialign.spi.Matrix;

/**
 * Brings a stream to another rate by windowed-sinc interpolation, which is also its anti-alias filter.
 *
 * <p>Output sample n lies at time n / rate, without delay, so it comes out only once the 16 samples after it (at the
 * slower rate) are in.
 */
final class Resampler {
    private static final int HALF_WIDTH = 16;
    private static final double CUTOFF = 0.85;
    private static final double KAISER_BETA = 7;
    private static final int TABLE_STEPS = 8192;
    private static final double[] KERNEL = kernel();

    private final double fromRate;
    private final double toRate;
    /** In input samples. */
    private final double reach;

    /** The input from sample {@code heldFrom} on. */
    private Matrix held;

    private long heldFrom;
    private long produced;

    Resampler(double fromRate, double toRate, int channels) {

        this.fromRate = fromRate;
        this.toRate = toRate;
        reach = HALF_WIDTH * Math.max(1, fromRate / toRate);
        held = Matrix.zeros(channels, 0);
    }

    /** After the last block, the final value stands in for what would follow. */
    Matrix push(Matrix block, boolean last) {
        Matrix before = held;
        held = Matrix.of(
                block.rows(),
                before.columns() + block.columns(),
                (row, i) -> i < before.columns() ? before.get(row, i) : block.get(row, i - before.columns()));
        long received = heldFrom + held.columns();
        int count = 0;
        while (position(produced + count) + (last ? 0 : reach) < received) {
            count++;
        }
        Matrix output = Matrix.zeros(held.rows(), count);
        for (int i = 0; i < count; i++) {
            interpolate(position(produced++), output, i);
        }
        int stale =
                (int) Math.max(0, Math.min(held.columns(), (long) Math.floor(position(produced) - reach) - heldFrom));
        held = held.sliceColumns(stale, held.columns());
        heldFrom += stale;
        return output;
    }

    /** Starts afresh at this input sample, and gives the index of the first output sample from there on. */
    long skipTo(long input) {
        held = Matrix.zeros(held.rows(), 0);
        heldFrom = input;
        produced = (long) Math.ceil(input * toRate / fromRate);
        return produced;
    }

    /** The output samples whose position lies within a signal, with the very rounding of {@link #position}. */
    static int length(int samples, double fromRate, double toRate) {
        int count = (int) Math.max(0, samples * toRate / fromRate - 1);
        while (count < Integer.MAX_VALUE && count * fromRate / toRate < samples) {
            count++;
        }
        return count;
    }

    private double position(long outputSample) {
        return outputSample * fromRate / toRate;
    }

    private void interpolate(double position, Matrix output, int column) {
        long first = (long) Math.ceil(position - reach);
        double[] weights = new double[(int) ((long) Math.floor(position + reach) - first + 1)];
        int[] sources = new int[weights.length];
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            double place = Math.abs(first + i - position) / reach * TABLE_STEPS;
            int below = (int) place;
            weights[i] = KERNEL[below] + (place - below) * (KERNEL[below + 1] - KERNEL[below]);
            sources[i] = (int) Math.max(0, Math.min(held.columns() - 1, first + i - heldFrom));
            total += weights[i];
        }
        for (int channel = 0; channel < held.rows(); channel++) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * held.get(channel, sources[i]);
            }
            output.values()[channel * output.columns() + column] = sum / total;
        }
    }

    private static double[] kernel() {
        double[] kernel = new double[TABLE_STEPS + 2];
        for (int i = 0; i <= TABLE_STEPS; i++) {
            double x = (double) i / TABLE_STEPS;
            kernel[i] = Fir.sinc(CUTOFF * HALF_WIDTH * x) * besselI0(KAISER_BETA * Math.sqrt(1 - x * x));
        }
        return kernel;
    }

    private static double besselI0(double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; term > Math.ulp(sum); k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
