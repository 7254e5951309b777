package org.bcialign.core.stages.ensemble;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/** The stages that decide by a calibrated, weighted sum of several pipelines' logits. */
public abstract class BlendStage extends BuiltInStage {
    static final Option PRIORS = Option.choice("priors", "equal", "sources");

    BlendStage(String name, String summary) {
        super(name, summary, Kind.TRIALS, Kind.DECISIONS);
    }

    @Override
    public final List<Kind> takes(Options options) {
        List<Kind> starts = NestedPipelines.starts(options.text("of"), Kind.DECISIONS);
        pipelines(options, starts.get(0));
        return starts;
    }

    abstract List<Pipeline> pipelines(Options options, Kind start);

    abstract State fitSources(List<EnsembleMember> members, Training sources, Options options);

    @Override
    public final boolean fitsSourcesFirst() {
        return true;
    }

    @Override
    public final State fit(Training training, Options options) {
        Training sources = SourceFolds.sourcesAlone(training);
        List<EnsembleMember> members = pipelines(
                        options, sources.pooled().data().kind())
                .stream()
                .map(pipeline -> EnsembleMember.of(pipeline, sources))
                .toList();
        State general = fitSources(members, sources, options);
        return SourceFolds.person(training)
                .map(person -> load(general, options).correctedBy(person, training.notices()))
                .orElse(general);
    }

    static State store(List<FittedPipeline> members, Calibration offline, Calibration causal, Training training) {
        double[] logShares = Calibration.logShares(
                SourceFolds.labels(training.sources()), training.classes().size());
        return Branches.store(State.EMPTY, members)
                .with("calibrations", List.of(offline.toState(), causal.toState()))
                .with("logshares", Matrix.ofRows(logShares));
    }

    @Override
    public final CorrectableStep load(State state, Options options) {
        List<FittedPipeline> members = Branches.stored(state);
        double[] logShares = state.matrix("logshares").values();
        List<Calibration> calibrations =
                state.parts("calibrations").stream().map(Calibration::fromState).toList();
        if (members.isEmpty()
                || calibrations.size() != 2
                || calibrations.stream()
                        .anyMatch(
                                c -> c.weights().length != members.size() || c.offsets().length != logShares.length)) {
            throw new InputException("The stored " + name() + " is incomplete. Train the model again.");
        }
        double[] logPriors = options.text("priors").equals("sources") ? logShares : new double[logShares.length];
        return new Blend(
                state,
                new Branches(
                        members,
                        Collections.nCopies(members.size(), UnaryOperator.identity()),
                        results -> decide(results, calibrations.get(0), logPriors),
                        results -> decide(results, calibrations.get(1), logPriors)));
    }

    /** With two classes the score leaves the priors out, so that a rare class is found as often as a common one. */
    private static Decisions decide(List<Data> results, Calibration calibration, double[] logPriors) {
        Matrix evidence =
                calibration.evidence(results.stream().map(Rows::logits).toList());
        Decisions posterior = Decisions.fromLogits(Rows.shifted(evidence, logPriors));
        return logPriors.length > 2
                ? posterior
                : new Decisions(
                        posterior.probabilities(),
                        Decisions.fromLogits(evidence).scores());
    }

    /** Labels correct the members that can take them, and leave the calibration as the sources gave it. */
    private record Blend(State state, Branches members) implements AdaptiveStep, CorrectableStep {
        @Override
        public Domain applyOffline(Domain domain, Notices notices) {
            return members.applyOffline(domain, notices);
        }

        @Override
        public Tracker track(Tracking tracking) {
            return members.track(tracking);
        }

        @Override
        public boolean learnsFromTarget() {
            return members.pipelines().stream().anyMatch(FittedPipeline::learnsFromTarget);
        }

        @Override
        public State correctedBy(Domain target, Notices notices) {
            return Branches.store(state, Parallel.map(members.pipelines(), member -> member.refit(target, notices)));
        }
    }
}
