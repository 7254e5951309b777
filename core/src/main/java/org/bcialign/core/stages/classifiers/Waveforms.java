package org.bcialign.core.stages.classifiers;

import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.linalg.BlockToeplitz;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Trials;

/**
 * Trials as vectors of a few channels by a few time bins, and their {@link BlockToeplitz} covariance.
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

    /** See {@link BlockToeplitz#lagged}. */
    public Matrix lagged(Matrix vectors) {
        return BlockToeplitz.lagged(vectors, channels());
    }

    /** See {@link BlockToeplitz#covariance}. */
    public Matrix covariance(Matrix lagged) {
        return BlockToeplitz.covariance(lagged);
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
