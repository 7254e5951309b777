package org.bcialign.core.stages.features;

import java.util.Locale;
import org.bcialign.core.geometry.LedoitWolf;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;

/** How a trial's covariance is estimated. The names and the numbers are pyRiemann's. */
enum CovarianceEstimator {
    /** The sample covariance, over samples - 1. */
    COV,
    /** Ledoit and Wolf 2004. */
    LWF,
    /** Oracle approximating shrinkage (Chen et al. 2010), without the terms in 2 / channels, as in scikit-learn. */
    OAS;

    static final Option OPTION = Option.choice("estimator", "cov", "lwf", "oas");

    static CovarianceEstimator of(Options options) {
        return valueOf(options.text(OPTION.name()).toUpperCase(Locale.ROOT));
    }

    /** Of a trial, channels x samples. */
    Matrix covariance(Matrix trial) {
        Matrix unbiased = Spd.covariance(trial);
        if (this == COV) {
            return unbiased;
        }
        Matrix plain = unbiased.times((trial.columns() - 1.0) / trial.columns());
        double shrinkage = this == LWF
                ? LedoitWolf.shrinkage(Statistics.centreRows(trial).transpose())
                : oracleShrinkage(plain, trial.columns());
        return plain.times(1 - shrinkage).plus(shrinkage * plain.trace() / plain.rows(), Matrix.identity(plain.rows()));
    }

    private static double oracleShrinkage(Matrix covariance, int samples) {
        double squares = covariance.dot(covariance);
        double squaredTrace = covariance.trace() * covariance.trace();
        double spread = (samples + 1) * (squares - squaredTrace / covariance.rows());
        return spread > 0 ? Math.min(1, (squares + squaredTrace) / spread) : 1;
    }
}
