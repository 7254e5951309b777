package org.bcialign.core.stages.features;

import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** Trials to covariances. A pipeline gets it unasked wherever it needs it. */
public final class CovarianceStage extends BuiltInStage {
    public CovarianceStage() {
        super("cov", "The covariance of each trial; added by itself where needed", Kind.TRIALS, Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        return List.of(CovarianceEstimator.OPTION);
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
        CovarianceEstimator estimator = CovarianceEstimator.of(options);
        // A study of covariances passes through here too.
        return data -> new Covariances(
                estimator == CovarianceEstimator.COV
                        ? Spd.covariances(data)
                        : ((Trials) data).map(estimator::covariance).signals());
    }
}
