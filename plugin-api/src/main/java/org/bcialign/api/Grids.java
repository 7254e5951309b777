package org.bcialign.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.mat.MatArrays;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.workflow.BareTrials;

/** Users' nested arrays as the core's values, and back. Everything is copied. */
final class Grids {
    private Grids() {}

    static List<Matrix> matrices(double[][][] arrays) {
        if (arrays.length == 0 || arrays[0].length == 0) {
            throw new InputException("The array is empty. Give [trial][channel][sample], with one or more trials.");
        }
        List<Matrix> matrices = Arrays.stream(arrays).map(Matrix::ofRows).toList();
        for (int i = 0; i < arrays.length; i++) {
            if (arrays[i].length != arrays[0].length) {
                throw new InputException("Trial " + i + " has " + Text.count(arrays[i].length, "channel")
                        + ", but trial 0 has " + arrays[0].length
                        + ". Give [trial][channel][sample], with the same channels in each trial.");
            }
        }
        return matrices;
    }

    static List<Matrix> covariances(double[][]... arrays) {
        List<Matrix> matrices = matrices(arrays);
        if (matrices.stream().anyMatch(matrix -> matrix.columns() != matrix.rows())) {
            throw new InputException(
                    "A covariance matrix must be square. Geometry.covariances makes them from trials.");
        }
        MatArrays.requireCovariances(matrices, "The array");
        return matrices.stream().map(Spd::symmetrised).toList();
    }

    /** Cut trials, each with the event code that {@code codeOf} gives for its index. */
    static Recording recording(
            String name, double[][][] trials, List<String> channels, double rate, IntFunction<String> codeOf) {
        List<Matrix> signals = BareTrials.unlabelled(matrices(trials), rate).matrices();
        if (signals.get(0).rows() != channels.size()) {
            throw new InputException("A trial has " + Text.count(signals.get(0).rows(), "channel") + ", but there are "
                            + channels.size() + " names: " + Text.list(channels)
                            + ". Give [trial][channel][sample], and name each channel.")
                    .in(name);
        }
        return new Recording(
                name,
                channels,
                rate,
                Recording.Layout.TRIALS,
                signals,
                IntStream.range(0, trials.length)
                        .mapToObj(i -> new Event(codeOf.apply(i), i, 0).normalised())
                        .toList());
    }

    static double[][] rows(Matrix matrix) {
        return IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
    }

    static double[][][] arrays(List<Matrix> matrices) {
        return matrices.stream().map(Grids::rows).toArray(double[][][]::new);
    }
}
