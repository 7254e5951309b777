package org.bcialign.core.stages.ssvep;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;

/** Canonical correlation between a trial and the sines and cosines of some frequencies (Lin et al. 2006). */
final class Sinusoids {
    /** Orthonormal rows for each frequency, which serve every trial of one length and rate. */
    private record Bases(int samples, double rate, List<Matrix> rows) {}

    private final List<Double> frequencies;
    private final int harmonics;
    private final AtomicReference<Bases> latest = new AtomicReference<>(new Bases(0, 0, List.of()));

    Sinusoids(List<Double> frequencies, int harmonics) {
        this.frequencies = frequencies;
        this.harmonics = harmonics;
    }

    /** Trials x frequencies: the square of the largest canonical correlation. */
    Matrix squaredCorrelations(Trials trials) {
        return Matrix.ofRows(trials.signals().stream()
                .map(trial -> squaredCorrelations(trial, trials.rate()))
                .toArray(double[][]::new));
    }

    private double[] squaredCorrelations(Matrix trial, double rate) {
        if (trial.columns() <= trial.rows() + 2 * harmonics) {
            throw new InputException("A trial of " + trial.columns() + " samples and " + trial.rows()
                    + " channels correlates fully with any frequency. Lengthen the window, or use fewer channels.");
        }
        Matrix signal = orthonormal(trial);
        return bases(trial.columns(), rate).stream()
                .map(waves -> waves.timesTransposed(signal))
                .mapToDouble(
                        cosines -> Eigen.of(cosines.timesTransposed(cosines)).largest())
                .toArray();
    }

    private List<Matrix> bases(int samples, double rate) {
        return latest.updateAndGet(known -> known.samples() == samples && known.rate() == rate
                        ? known
                        : new Bases(
                                samples,
                                rate,
                                frequencies.stream()
                                        .map(hertz -> orthonormal(waves(hertz, samples, rate)))
                                        .toList()))
                .rows();
    }

    /** A harmonic from half the rate up would fold back onto another frequency, so it is left out. */
    private Matrix waves(double hertz, int samples, double rate) {
        int sampled = Math.max(1, Math.min(harmonics, (int) Math.ceil(rate / 2 / hertz) - 1));
        return Matrix.of(2 * sampled, samples, (row, i) -> {
            int harmonic = row / 2 + 1;
            double phase = 2 * Math.PI * harmonic * hertz * i / rate;
            return row % 2 == 0 ? Math.sin(phase) : Math.cos(phase);
        });
    }

    /** A basis of the centred rows, of their rank. */
    private static Matrix orthonormal(Matrix rows) {
        Matrix centred = Statistics.centreRows(rows);
        return Support.range(centred.timesTransposed(centred))
                .scaledVectors(value -> 1 / Math.sqrt(value))
                .times(centred);
    }
}
