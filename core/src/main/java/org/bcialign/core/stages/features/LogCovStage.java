package org.bcialign.core.stages.features;

import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The tangent space at the identity, which is where alignment puts every domain's mean. So it has nothing to learn. */
public final class LogCovStage extends BuiltInStage {
    /** Of the largest eigenvalue. A direction with less holds no signal, and counts as typical. */
    private static final double EMPTY = 1e-9;

    public LogCovStage() {
        super("logcov", "Tangent vectors at the identity, for aligned data", Kind.COVARIANCES, Kind.FEATURES);
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        return State.EMPTY;
    }

    @Override
    public Step load(State state, Options options) {
        return data -> new Features(Matrix.ofRows(Kernels.active().eigen(((Covariances) data).matrices()).stream()
                .map(LogCovStage::vector)
                .toArray(double[][]::new)));
    }

    private static double[] vector(Eigen covariance) {
        Matrix log = covariance.map(value -> value > EMPTY * covariance.largest() ? Math.log(value) : 0);
        return Triangles.pack(Matrix.of(log.rows(), log.rows(), (i, j) -> log.get(i, j) * (i == j ? 1 : Math.sqrt(2))));
    }
}
