package org.bcialign.core.stages.evoked;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Trials;
import org.hipparchus.analysis.function.Sinc;

/**
 * The shape of the trials, each of which becomes one row: every channel at one time after another.
 *
 * @param rate samples per second
 */
record Flashes(int channels, int samples, double rate) {
    Flashes {
        if (channels < 1 || samples < 1 || samples > Damping.MOST_BINS || !(rate > 0)) {
            throw new InputException("evoked takes trials of at most " + Damping.MOST_BINS
                    + " samples, at a known rate, but these have " + samples + ". Put damp in front of it.");
        }
    }

    static Flashes of(Data trials) {
        Matrix first = ((Trials) trials).signals().get(0);
        return new Flashes(first.rows(), first.columns(), ((Trials) trials).rate());
    }

    static Flashes fromState(State state) {
        return new Flashes((int) state.number("channels"), (int) state.number("samples"), state.number("rate"));
    }

    State toState() {
        return State.EMPTY.with("channels", channels).with("samples", samples).with("rate", rate);
    }

    int size() {
        return channels * samples;
    }

    Matrix rows(Data trials) {
        List<Matrix> signals = ((Trials) trials).signals();
        double[] values = new double[Math.multiplyExact(signals.size(), size())];
        for (int i = 0; i < signals.size(); i++) {
            Matrix signal = signals.get(i);
            if (signal.rows() != channels || signal.columns() != samples) {
                throw new InputException("A trial has " + signal + " channels and time bins, but evoked has learnt "
                        + channels + " x " + samples + ". Keep the channels and the window that it learnt with.");
            }
            System.arraycopy(signal.transpose().values(), 0, values, i * size(), size());
        }
        return new Matrix(signals.size(), size(), values);
    }

    /** The rows after a spatial filter, which has one row per output. */
    Matrix filtered(Matrix rows, Matrix filter) {
        Matrix instants = new Matrix(rows.rows() * samples, filter.columns(), rows.values());
        return new Matrix(
                rows.rows(),
                samples * filter.rows(),
                instants.timesTransposed(filter).values());
    }

    /** The sum over rows and times of x(t) x(t)'. */
    Matrix spatialScatter(Matrix rows) {
        return Rows.scatter(new Matrix(rows.rows() * samples, channels, rows.values()));
    }

    /** The rows delayed by so many seconds, by band-limited interpolation. */
    Matrix delayed(Matrix rows, double seconds) {
        Sinc sinc = new Sinc(true);
        Matrix delay = Matrix.of(samples, samples, (to, from) -> sinc.value(to - from - seconds * rate));
        return Matrix.ofRows(IntStream.range(0, rows.rows())
                .mapToObj(i ->
                        delay.times(new Matrix(samples, channels, rows.row(i))).values())
                .toArray(double[][]::new));
    }
}
