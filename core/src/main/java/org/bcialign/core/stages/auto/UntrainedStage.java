package org.bcialign.core.stages.auto;

import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.spi.Options;

/** The pipeline that uses no sources and no labels: only what is known of the paradigm, and the person's own signal. */
public final class UntrainedStage extends RecipeStage {
    public static final String NAME = "untrained";

    public UntrainedStage() {
        super(NAME, "Decodes by what is known of the paradigm, with no other recordings and no labels");
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    String stages(Paradigm paradigm, TrialShape trials) {
        return paradigm.untrained(trials);
    }
}
