package org.bcialign.core.stages.auto;

import java.util.stream.Collectors;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.Pipeline;

/** The default pipeline. */
public final class AutoStage extends RecipeStage {
    public static final String NAME = "auto";

    public AutoStage() {
        super(NAME, "The default: starts from what is known of the paradigm, and adds what the sources teach");
    }

    /** The pipeline with a study's recipes in place of {@code auto} and {@code untrained}, under the typed name. */
    public static Pipeline resolve(Pipeline pipeline, Cohort cohort) {
        return resolve(
                pipeline,
                cohort.preprocessing().paradigm(),
                cohort.preprocessing().shape(cohort.sessions().get(0).data().kind()));
    }

    public static Pipeline resolve(Pipeline pipeline, Paradigm paradigm, TrialShape trials) {
        if (pipeline.links().stream().noneMatch(link -> link.stage() instanceof RecipeStage)) {
            return pipeline;
        }
        String text = pipeline.links().stream()
                .map(link ->
                        link.stage() instanceof RecipeStage recipe ? recipe.stages(paradigm, trials) : link.toString())
                .collect(Collectors.joining("-"));
        return new Pipeline(pipeline.text(), Pipeline.parse(text).links());
    }

    @Override
    String stages(Paradigm paradigm, TrialShape trials) {
        return paradigm.auto(trials);
    }
}
