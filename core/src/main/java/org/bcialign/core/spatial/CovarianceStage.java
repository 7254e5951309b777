package org.bcialign.core.spatial;

import org.bcialign.core.align.Whitening;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Trials to covariances. A pipeline gets it unasked wherever it needs it. */
public final class CovarianceStage extends BuiltInStage {
    public CovarianceStage() {
        super("cov", "The covariance of each trial; added by itself where needed", Kind.TRIALS, Kind.COVARIANCES);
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
        return data -> new Covariances(Whitening.covariances(data));
    }
}
