package org.bcialign.core.stages.auto;

import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * A stage that stands for ordinary ones, which {@link AutoStage#resolve} puts in its place once the paradigm is known. A
 * model holds those, so it does not change when the recipe does.
 */
public abstract class RecipeStage extends BuiltInStage {
    RecipeStage(String name, String summary) {
        super(name, summary, Kind.TRIALS, Kind.DECISIONS);
    }

    abstract String stages(Paradigm paradigm, TrialShape trials);

    @Override
    public final State fit(Training training, Options options) {
        throw unresolved();
    }

    @Override
    public final Step load(State state, Options options) {
        throw unresolved();
    }

    private InputException unresolved() {
        return new InputException(name() + " depends on the study's paradigm, so it cannot stand inside another stage."
                + " Spell out its stages, which docs/reference/pipelines.md lists.");
    }
}
