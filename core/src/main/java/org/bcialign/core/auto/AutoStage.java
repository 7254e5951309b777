package org.bcialign.core.auto;

import java.util.stream.Collectors;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Paradigm;
import org.bcialign.core.epoch.Recipe;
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
        if (pipeline.links().stream().noneMatch(link -> link.stage() instanceof AutoStage)) {
            return pipeline;
        }
        String recipe = recipe(cohort.recipe(), cohort.sessions().get(0).data().kind());
        String text = pipeline.links().stream()
                .map(link -> link.stage() instanceof AutoStage ? recipe : link.toString())
                .collect(Collectors.joining("-"));
        return new Pipeline(pipeline.text(), Pipeline.parse(text).links());
    }

    static String recipe(Recipe study, Kind available) {
        // Beyond two classes the most probable one is chosen, so only equal priors are fair to a rare one.
        String priors = study.paradigm() == Paradigm.ERP && study.classes().size() == 2 ? ",priors=sources" : "";
        if (available == Kind.COVARIANCES) {
            return "ra-ensemble(of=logcov-tlr+cspfilter-ra-logcov-tlr" + priors + ")";
        }
        if (study.paradigm() == Paradigm.ERP) {
            return "ea-ensemble(of=xdawn(filters=6)-stlda+xdawncov-ra-logcov-tlr" + priors + ")";
        }
        String bands = Band.parseAll(BankStage.BANDS).stream()
                .filter(band -> band.existsAt(study.trialRate()))
                .map(Band::toString)
                .collect(Collectors.joining("+"));
        return "ra-ensemble(of=logcov-tlr+cspfilter-bank(bands=" + bands + ")-tlr)";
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
