package org.bcialign.core.stages.classifiers;

import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Trials;

/**
 * Trials as vectors of a few channels by a few time bins, and the covariance of such vectors when the background is
 * stationary: block-Toeplitz, with a linear taper over the lag (Sosulski and Tangermann 2022).
 *
 * @param whitener removes the sources' spatial covariance, so that shrinkage favours no direction
 * @param samples in a trial
 * @param bins in a vector, per channel
 */
public record Waveforms(Matrix whitener, int samples, int bins) {
    static Waveforms fit(List<Matrix> trials, int mostBins) {
        int samples = trials.get(0).columns();
        int bins = samples / ((samples + mostBins - 1) / mostBins);
        Matrix covariance = Means.euclid(trials.stream().map(Spd::covariance).toList());
        return new Waveforms(Support.range(covariance).scaledVectors(value -> 1 / Math.sqrt(value)), samples, bins);
    }

    static Waveforms fromState(State state) {
        Waveforms stored =
                new Waveforms(state.matrix("whitener"), (int) state.number("samples"), (int) state.number("bins"));
        if (stored.bins < 1 || stored.bins > stored.samples) {
            throw new InputException("The stored time bins do not fit the trials. Train the model again.");
        }
        return stored;
    }

    State toState() {
        return State.EMPTY.with("whitener", whitener).with("samples", samples).with("bins", bins);
    }

    int channels() {
        return whitener.rows();
    }

    public int size() {
        return channels() * bins;
    }

    /** One row per trial, time after time. Each has unit power, so a blink counts no more than a clean trial. */
    Matrix vectors(Data trials) {
        return Matrix.ofRows(
                ((Trials) trials).signals().stream().map(this::vector).toArray(double[][]::new));
    }

    /** The sums over rows and times of x(t) x(t + lag)': channels x (lag after lag, channels). */
    public Matrix lagged(Matrix vectors) {
        int channels = channels();
        int size = size();
        double[] values = vectors.values();
        double[] sums = new double[channels * size];
        for (int start = 0; start < values.length; start += size) {
            for (int i = 0; i < size; i++) {
                int now = start + i - i % channels;
                int row = i % channels * size;
                double x = values[start + i];
                for (int j = 0; j < start + size - now; j++) {
                    sums[row + j] += x * values[now + j];
                }
            }
        }
        return new Matrix(channels, size, sums);
    }

    /** Dividing every lag by the full length is the taper, and keeps the result positive semi-definite. */
    public Matrix covariance(Matrix lagged) {
        int channels = channels();
        return Matrix.of(size(), size(), (i, j) -> {
            int early = Math.min(i, j);
            return lagged.get(early % channels, Math.max(i, j) - early + early % channels) / bins;
        });
    }

    private double[] vector(Matrix trial) {
        if (trial.columns() != samples) {
            throw new InputException("A trial has " + trial.columns() + " samples, but stlda was trained on " + samples
                    + ". Give trials of one length.");
        }
        int width = samples / bins;
        Matrix binned = Matrix.of(bins, trial.rows(), (bin, channel) -> {
            double sum = 0;
            for (int i = bin * width; i < (bin + 1) * width; i++) {
                sum += trial.get(channel, i);
            }
            return sum;
        });
        Matrix white = binned.timesTransposed(whitener);
        double norm = white.norm();
        return white.times(norm > 0 ? Math.sqrt(size()) / norm : 0).values();
    }
}
