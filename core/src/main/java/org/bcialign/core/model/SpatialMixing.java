package org.bcialign.core.model;

import java.util.List;
import java.util.Optional;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Step;
import org.bcialign.spi.Trials;

/** Finds the matrix by which an alignment mixes channels, so that any alignment can run on continuous signal. */
public final class SpatialMixing {
    private static final double TOLERANCE = 1e-9;

    private SpatialMixing() {}

    /** Empty if the step does anything but multiply each trial by one matrix. */
    public static Optional<Matrix> find(Step step, int channels) {
        // The identity gives the matrix, and one more sample shows whether that matrix is all that happens.
        Matrix probe = Matrix.of(channels, channels + 1, (i, j) -> j == channels ? Math.cos(i + 1) : i == j ? 1 : 0);
        Matrix image =
                ((Trials) step.apply(new Trials(List.of(probe), 1))).signals().get(0);
        if (image.columns() != probe.columns()) {
            return Optional.empty();
        }
        Matrix mixing = image.sliceColumns(0, channels);
        return mixing.times(probe).minus(image).norm() <= TOLERANCE * image.norm()
                ? Optional.of(mixing)
                : Optional.empty();
    }

    public static Matrix of(Step step, int channels) {
        return find(step, channels)
                .orElseThrow(
                        () -> new InputException(
                                "The alignment does more than mix channels, so it cannot be applied to continuous signal. Use it per trial, or choose ea or ra."));
    }
}
