package org.bcialign.core.signal;

import java.util.Arrays;

/** MATLAB's fir1: a sinc under a Hamming window, with unit gain in the middle of the band. */
final class Fir implements ChannelFilter {
    /** Samples at a time, few enough for the nearest cache. */
    private static final int BLOCK = 1024;

    private final double[] taps;
    /** The inputs before the current run, oldest first. */
    private final double[] past;

    Fir(double[] taps) {
        this.taps = taps;
        this.past = new double[taps.length - 1];
    }

    /** The edges are in cycles per sample. */
    static double[] taps(int order, double low, double high) {
        double centre = low == 0 ? 0 : high == 0.5 ? 0.5 : (low + high) / 2;
        double[] taps = new double[order + 1];
        double gain = 0;
        for (int i = 0; i <= order; i++) {
            double t = i - order / 2.0;
            double ideal = 2 * high * sinc(2 * high * t) - 2 * low * sinc(2 * low * t);
            taps[i] = ideal * (0.54 - 0.46 * Math.cos(2 * Math.PI * i / order));
            gain += taps[i] * Math.cos(2 * Math.PI * centre * t);
        }
        double scale = gain;
        return Arrays.stream(taps).map(tap -> tap / scale).toArray();
    }

    static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    @Override
    public void filter(double[] samples, int from, int to, boolean restart) {
        if (restart) {
            Arrays.fill(past, samples[from]);
        }
        int longest = Math.min(BLOCK, to - from);
        double[] input = Arrays.copyOf(past, past.length + longest);
        double[] delayed = new double[longest];
        double[] sums = new double[longest];
        for (int start = from; start < to; start += longest) {
            int count = Math.min(longest, to - start);
            System.arraycopy(samples, start, input, past.length, count);
            Arrays.fill(sums, 0);
            for (int lag = 0; lag < taps.length; lag++) {
                // The compiler vectorises a loop only if its arrays share their index.
                System.arraycopy(input, past.length - lag, delayed, 0, count);
                addScaled(taps[lag], delayed, sums);
            }
            System.arraycopy(sums, 0, samples, start, count);
            System.arraycopy(input, count, input, 0, past.length);
        }
        System.arraycopy(input, 0, past, 0, past.length);
    }

    private static void addScaled(double factor, double[] terms, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }
}
