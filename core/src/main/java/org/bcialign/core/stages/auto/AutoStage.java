package org.bcialign.core.stages.auto;

import java.util.List;
import java.util.function.Function;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Flicker;

/** The default pipeline. */
public final class AutoStage extends RecipeStage {
    public static final String NAME = "auto";

    public AutoStage() {
        super(NAME, "The default: starts from what is known of the paradigm, and adds what the sources teach");
    }

    /** With a study's recipes in place of {@code auto} and {@code untrained}, and with its frequencies, under the typed name. */
    public static Pipeline resolve(Pipeline pipeline, Cohort cohort) {
        return resolve(
                pipeline,
                cohort.preprocessing().paradigm(),
                cohort.preprocessing().shape(cohort.sessions().get(0).data().kind()));
    }

    public static Pipeline resolve(Pipeline pipeline, Paradigm paradigm, TrialShape trials) {
        TrialShape reaching = reaching(pipeline, trials);
        Pipeline expanded = replaced(
                pipeline,
                link -> link.stage() instanceof RecipeStage recipe
                        ? recipe.stages(paradigm, reaching)
                        : link.toString());
        if (paradigm.frequencies().isEmpty()) {
            return expanded;
        }
        String option = Flicker.OPTION.name() + "=";
        return replaced(
                expanded,
                link -> link.toString()
                        .replace(option + Flicker.OF_STUDY, option + Flicker.text(paradigm.frequencies(), "+")));
    }

    /** After a stage that mixes or drops channels, their names no longer say where they lie. */
    private static TrialShape reaching(Pipeline pipeline, TrialShape trials) {
        boolean keepsChannels = pipeline.links().stream()
                .takeWhile(link -> !(link.stage() instanceof RecipeStage))
                .allMatch(link -> link.stage().aligns());
        return keepsChannels
                ? trials
                : new TrialShape(
                        trials.classes(),
                        ChannelNames.numbered(trials.channels().size()),
                        trials.rate(),
                        trials.available(),
                        trials.start());
    }

    private static Pipeline replaced(Pipeline pipeline, Function<ConfiguredStage, String> replacement) {
        List<String> stages = pipeline.links().stream().map(replacement).toList();
        return stages.equals(
                        pipeline.links().stream().map(ConfiguredStage::toString).toList())
                ? pipeline
                : new Pipeline(
                        pipeline.text(),
                        Pipeline.parse(String.join("-", stages)).links());
    }

    @Override
    String stages(Paradigm paradigm, TrialShape trials) {
        return paradigm.auto(trials);
    }
}
