package org.bcialign.core.spatial;

import java.util.List;
import org.bcialign.core.align.Whitening;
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
        return List.of(Estimator.OPTION);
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
        Estimator estimator = Estimator.of(options);
        // A study of covariances passes through here too.
        return data -> new Covariances(
                estimator == Estimator.COV
                        ? Whitening.covariances(data)
                        : ((Trials) data).map(estimator::covariance).signals());
    }
}
