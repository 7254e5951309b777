package org.bcialign.core.views;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;

/**
 * Each class's power by frequency: Hann periodograms, averaged over trials and channels, and in decibels over sessions.
 *
 * @param decibels classes x frequencies, against 1 µV²/Hz; NaN for a class without a trial
 */
public record Spectra(double[] frequencies, Matrix decibels) {
    private static final double STEP = 0.25;

    /** From 1 Hz to beyond the second harmonic of the fastest light. */
    static Spectra of(List<Domain> sessions, int classes, double fastest) {
        double rate = ((Trials) sessions.get(0).data()).rate();
        double[] frequencies = DoubleStream.iterate(1, hz -> hz <= Math.min(2.5 * fastest, rate / 2), hz -> hz + STEP)
                .toArray();
        List<List<double[]>> levels = Parallel.map(
                sessions,
                session -> IntStream.range(0, classes)
                        .mapToObj(
                                k -> decibels(session.where(label -> label == k).signals(), frequencies, rate))
                        .toList());
        return new Spectra(
                frequencies,
                Matrix.of(
                        classes,
                        frequencies.length,
                        (k, f) -> levels.stream()
                                .mapToDouble(session -> session.get(k)[f])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN)));
    }

    private static double[] decibels(List<Matrix> trials, double[] frequencies, double rate) {
        double[] power = new double[frequencies.length];
        Map<Integer, Matrix> bases = new HashMap<>();
        for (Matrix trial : trials) {
            Matrix parts =
                    trial.times(bases.computeIfAbsent(trial.columns(), samples -> basis(samples, frequencies, rate)));
            for (int channel = 0; channel < parts.rows(); channel++) {
                for (int part = 0; part < parts.columns(); part++) {
                    power[part / 2] += Math.pow(parts.get(channel, part), 2) / parts.rows();
                }
            }
        }
        return Arrays.stream(power)
                .map(sum -> 10 * Math.log10(sum / trials.size()))
                .toArray();
    }

    /** A cosine and a sine for each frequency, tapered, and scaled so that their squares add up to a density. */
    private static Matrix basis(int samples, double[] frequencies, double rate) {
        double scale = Math.sqrt(2 / (rate * 0.375 * samples));
        return Matrix.of(
                samples,
                2 * frequencies.length,
                (i, part) -> scale
                        * Math.pow(Math.sin(Math.PI * i / samples), 2)
                        * Math.cos(2 * Math.PI * frequencies[part / 2] * i / rate - (part % 2) * Math.PI / 2));
    }
}
