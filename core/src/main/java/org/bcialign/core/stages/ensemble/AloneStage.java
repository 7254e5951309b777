package org.bcialign.core.stages.ensemble;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Plain calibration, which is what a transfer method's learning curve has to beat. */
public final class AloneStage extends BuiltInStage {
    public AloneStage() {
        super(
                "alone",
                "Trains a pipeline on the new person's labelled trials alone, once they cover every class",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("of", "csp-slda", "a pipeline", text -> !text.isEmpty()));
    }

    @Override
    public List<Kind> takes(Options options) {
        List<Kind> starts = NestedPipelines.starts(options.text("of"), Kind.DECISIONS);
        Branches.parseOne(options.text("of"), starts.get(0), Kind.DECISIONS);
        return starts;
    }

    @Override
    public State fit(Training training, Options options) {
        Domain trials = training.targetElseSources();
        boolean own = training.target().stream()
                .anyMatch(target ->
                        SourceFolds.coverAll(List.of(target), training.classes().size()));
        Pipeline inner = Branches.parseOne(options.text("of"), trials.data().kind(), Kind.DECISIONS);
        return Branches.store(
                State.EMPTY,
                List.of(inner.fit(own ? training.with(List.of(trials), Optional.empty()) : training, Adapt.OFFLINE)
                        .fitted()));
    }

    @Override
    public Step load(State state, Options options) {
        List<FittedPipeline> inner = Branches.stored(state);
        if (inner.size() != 1) {
            throw new InputException("The stored alone is incomplete. Train the model again.");
        }
        return new Branches(inner, List.of(UnaryOperator.identity()), Data::concat, Data::concat);
    }
}
