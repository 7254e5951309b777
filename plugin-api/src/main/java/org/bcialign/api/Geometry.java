package org.bcialign.api;

import java.util.Optional;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.stages.alignment.Centre;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.bcialign.workflow.BareTrials;
import org.bcialign.workflow.CovarianceGeometry;

/**
 * Covariance matrices, given as [trial][channel][channel], under the affine-invariant metric.
 *
 * <p>Singular matrices are repaired as a pipeline repairs them, and one with NaN gives NaN, each with a warning.
 */
public final class Geometry {
    private Geometry() {}

    /** Of trials given as [trial][channel][sample]: each channel is centred, and the divisor is samples - 1. */
    public static double[][][] covariances(double[][][] trials) {
        return Grids.arrays(
                Spd.covariances(BareTrials.unlabelled(Grids.matrices(trials), 1).data()));
    }

    public static double[][] riemannianMean(double[][][] covariances) {
        return mean(covariances, Centre.RIEMANN);
    }

    public static double[][] logEuclideanMean(double[][][] covariances) {
        return mean(covariances, Centre.LOGEUCLID);
    }

    public static double[][] euclideanMean(double[][][] covariances) {
        return mean(covariances, Centre.EUCLID);
    }

    public static double distance(double[][] a, double[][] b) {
        return job().distances(Grids.covariances(a), Grids.covariances(b))[0];
    }

    /** One vector per matrix, at their Riemannian mean: the upper triangle by columns, off the diagonal times root 2. */
    public static double[][] tangent(double[][][] covariances) {
        return tangent(covariances, Optional.empty());
    }

    /** The same at another reference, such as the mean of the training set. */
    public static double[][] tangent(double[][][] covariances, double[][] reference) {
        return tangent(covariances, Optional.of(Grids.covariances(reference).get(0)));
    }

    private static double[][] tangent(double[][][] covariances, Optional<Matrix> reference) {
        return Grids.rows(Parallel.usingAllCores(() -> job().tangent(Grids.covariances(covariances), reference))
                .vectors());
    }

    private static double[][] mean(double[][][] covariances, Centre centre) {
        return Grids.rows(Parallel.usingAllCores(() -> job().mean(Grids.covariances(covariances), centre)));
    }

    private static CovarianceGeometry job() {
        return new CovarianceGeometry(new NoticeLog(Log.NOTICES));
    }
}
