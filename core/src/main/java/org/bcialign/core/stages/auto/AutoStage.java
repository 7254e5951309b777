package org.bcialign.core.stages.auto;

import java.util.stream.Collectors;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * The default pipeline. It stands for ordinary stages, which {@link #resolve} puts in its place once the paradigm is
 * known. A model holds those, so it does not change when the recipe does.
 */
public final class AutoStage extends BuiltInStage {
    public static final String NAME = "auto";

    public AutoStage() {
        super(
                NAME,
                "The default: aligns, and averages calibrated decoders that suit the paradigm",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    /** The pipeline with the recipe for a study in place of {@code auto}, still under the name that was typed. */
    public static Pipeline resolve(Pipeline pipeline, Cohort cohort) {
        return resolve(pipeline, cohort.preprocessing().paradigm(), cohort.shape());
    }

    public static Pipeline resolve(Pipeline pipeline, Paradigm paradigm, TrialShape trials) {
        if (pipeline.links().stream().noneMatch(link -> link.stage() instanceof AutoStage)) {
            return pipeline;
        }
        String stages = paradigm.auto(trials);
        String text = pipeline.links().stream()
                .map(link -> link.stage() instanceof AutoStage ? stages : link.toString())
                .collect(Collectors.joining("-"));
        return new Pipeline(pipeline.text(), Pipeline.parse(text).links());
    }

    @Override
    public State fit(Training training, Options options) {
        throw unresolved();
    }

    @Override
    public Step load(State state, Options options) {
        throw unresolved();
    }

    private static InputException unresolved() {
        return new InputException("auto depends on the study's paradigm, so it cannot stand inside another stage."
                + " Spell out its stages, which docs/auto.md lists.");
    }
}
