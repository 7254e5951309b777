package org.bcialign.core.spatial;

import java.util.List;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** CSP on the target's labelled trials when it has any, else on the sources. */
public final class CspStage extends BuiltInStage {
    public CspStage() {
        super("csp", "Common spatial patterns, then log-variance features", Kind.COVARIANCES, Kind.FEATURES);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.integer("filters", 3, 1, 512));
    }

    @Override
    public State fit(Training training, Options options) {
        List<Matrix> means =
                Csp.classMeans(training.targetElseSources(), training.classes().size());
        return State.EMPTY.with("filters", Csp.filters(means, options.integer("filters")));
    }

    @Override
    public Step load(State state, Options options) {
        Matrix filters = state.matrix("filters");
        return data -> Csp.features(filters, ((Covariances) data).matrices());
    }
}
