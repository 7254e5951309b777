package org.bcialign.core.geometry;

import java.util.List;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * The directions in which a set of covariances has any signal, and the repair of matrices that lack some.
 *
 * <p>An average reference, ICA or a flat channel empties the same directions in every trial. Those are filled with a
 * constant, which adds nothing to any distance and becomes 1 after alignment. A trial that is singular beyond that,
 * as with fewer samples than channels, is shrunk toward the mean. Well-conditioned input is left as it is.
 */
public final class Support {
    /** Of the total power. Storage as float32 leaves about 1e-14 in an empty direction; real EEG has over 1e-8. */
    private static final double EMPTY = 1e-11;

    private static final double SINGULAR = 1e-8;
    private static final double SHRINKAGE = 0.1;

    private final Matrix mean;
    private final Matrix filling;
    private final int rank;

    private Support(Matrix mean, Matrix filling, int rank) {
        this.mean = mean.plus(filling);
        this.filling = filling;
        this.rank = rank;
    }

    public static Support of(List<Matrix> covariances) {
        return ofMean(Means.euclid(covariances));
    }

    /** From the arithmetic mean of the covariances. */
    public static Support ofMean(Matrix mean) {
        int size = mean.rows();
        double floor = floor(mean);
        if (Kernels.active().isPositiveDefinite(mean.plus(-floor, Matrix.identity(size)))) {
            return new Support(mean, Matrix.zeros(size, size), size);
        }
        Eigen eigen = Eigen.of(mean);
        double[] present = eigen.above(floor).values();
        double level = Statistics.median(present);
        return new Support(mean, Spd.symmetrised(eigen.map(value -> value > floor ? 0 : level)), present.length);
    }

    /** The eigenpairs of a covariance that hold signal. */
    public static Eigen range(Matrix covariance) {
        return Eigen.of(covariance).above(floor(covariance));
    }

    public int rank() {
        return rank;
    }

    /** The arithmetic mean, filled. */
    public Matrix mean() {
        return mean;
    }

    public Matrix filled(Matrix covariance) {
        return rank == mean.rows() ? covariance : covariance.plus(filling);
    }

    /** Filled, and shrunk if it is still singular, so that it has a logarithm. */
    public Matrix definite(Matrix covariance) {
        Matrix filled = filled(covariance);
        double scale = filled.trace() > 0 ? filled.trace() / mean.trace() : 1;
        return Kernels.active().isPositiveDefinite(filled.plus(-SINGULAR * scale, mean))
                ? filled
                : filled.times(1 - SHRINKAGE).plus(SHRINKAGE * scale, mean);
    }

    public List<Matrix> definite(List<Matrix> covariances) {
        return covariances.stream().map(this::definite).toList();
    }

    private static double floor(Matrix covariance) {
        if (!covariance.isFinite()) {
            throw new InputException("The data holds NaN or infinite values. Remove the trials that have them.");
        }
        if (covariance.trace() <= 0) {
            throw new InputException("Every channel is flat. Check the recording and the channels chosen.");
        }
        return EMPTY * covariance.trace();
    }
}
