package org.bcialign.core.pipeline;

import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** A stage that learns nothing from labels or from other domains, so that its options alone define it. */
public abstract class PerDomainStage extends BuiltInStage {
    protected PerDomainStage(String name, String summary, Kind takes, Kind gives) {
        super(name, summary, takes, gives);
    }

    /** A spatial transform, which gives trials for trials and covariances for covariances. */
    protected PerDomainStage(String name, String summary) {
        super(name, summary);
    }

    protected abstract Step step(Options options);

    @Override
    public final boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public final State fit(Training training, Options options) {
        return State.EMPTY;
    }

    @Override
    public final Step load(State state, Options options) {
        return step(options);
    }
}
