package org.bcialign.core.stages.spatial;

import java.util.List;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** Filters trials by xDAWN. */
public final class XdawnStage extends BuiltInStage {
    public XdawnStage() {
        super("xdawn", "Spatial filters that enhance the evoked response of each class", Kind.TRIALS, Kind.TRIALS);
    }

    @Override
    public List<Option> options() {
        return List.of(Xdawn.FILTERS);
    }

    @Override
    public State fit(Training training, Options options) {
        return State.EMPTY.with(
                "filters",
                Xdawn.fit(training.pooled(), training.classes().size(), options.integer("filters"))
                        .filters());
    }

    @Override
    public Step load(State state, Options options) {
        Matrix filters = state.matrix("filters");
        return data -> ((Trials) data).map(filters::times);
    }
}
