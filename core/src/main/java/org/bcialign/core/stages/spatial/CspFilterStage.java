package org.bcialign.core.stages.spatial;

import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** Reduces many channels to the sources' common spatial patterns, and leaves the features to later stages. */
public final class CspFilterStage extends BuiltInStage {
    public CspFilterStage() {
        super("cspfilter", "Keeps the outputs of the sources' CSP filters as channels; few channels pass unchanged");
    }

    @Override
    public List<Option> options() {
        return List.of(Option.integer("filters", 3, 1, 512));
    }

    @Override
    public State fit(Training training, Options options) {
        Domain pooled = SourceFolds.sourcesAlone(training).pooled();
        int classes = training.classes().size();
        int perClass = options.integer("filters");
        if (Spd.covariances(pooled.data().select(0)).get(0).rows() <= perClass * classes) {
            return State.EMPTY;
        }
        Domain covariances = pooled.with(new Covariances(Spd.covariances(pooled.data())));
        return State.EMPTY.with("filters", Csp.filters(Csp.classMeans(covariances, classes), perClass));
    }

    @Override
    public Step load(State state, Options options) {
        Matrix filters = state.matrices().get("filters");
        if (filters == null) {
            return data -> data;
        }
        return data -> data instanceof Trials trials
                ? trials.map(filters::times)
                : new Covariances(Spd.congruence(filters, ((Covariances) data).matrices()));
    }
}
