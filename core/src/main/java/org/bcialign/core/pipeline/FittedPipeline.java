package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/**
 * A pipeline that can decode. It is immutable; a {@link Tracker} holds what is learnt of one person.
 *
 * @param kept present when it can be fitted again for a new person
 */
public record FittedPipeline(String text, List<FittedStage> stages, Optional<KeptSources> kept) {
    public FittedPipeline {
        stages = List.copyOf(stages);
    }

    public FittedPipeline(String text, List<FittedStage> stages) {
        this(text, stages, Optional.empty());
    }

    public static FittedPipeline fromState(State stored) {
        List<FittedStage> stages =
                stored.parts("stages").stream().map(FittedStage::fromState).toList();
        if (stages.isEmpty()) {
            throw new InputException("The stored pipeline has no stages. Train the model again.");
        }
        List<ConfiguredStage> links = stages.stream().map(FittedStage::link).toList();
        return new FittedPipeline(
                stored.text("text"),
                stages,
                stored.parts().getOrDefault("sources", List.of()).stream()
                        .findFirst()
                        .map(sources -> KeptSources.fromState(sources, links)));
    }

    public State toState() {
        State state = State.EMPTY
                .with("text", text)
                .with("stages", stages.stream().map(FittedStage::toState).toList());
        return kept.map(sources -> state.with("sources", List.of(sources.toState())))
                .orElse(state);
    }

    public Pipeline pipeline() {
        return new Pipeline(text, stages.stream().map(FittedStage::link).toList());
    }

    /** Whether a trial's sample covariance can stand in for the trial. */
    public boolean startsWithSampleCovariance() {
        ConfiguredStage first = stages.get(0).link();
        return first.stage().name().equals("cov")
                && first.options().text("estimator").equals("cov");
    }

    /** Whether {@link #refit} can make use of a new person's labels. */
    public boolean learnsFromTarget() {
        return kept.isPresent()
                || (stages.get(stages.size() - 1).step() instanceof CorrectableStep step && step.learnsFromTarget());
    }

    /**
     * The pipeline fitted for a new person, from the kept sources and all of that person's trials so far, labelled
     * or not. Stages that work on the signal itself stay as they are. A tracker of the result can resume from a
     * tracker of this pipeline.
     */
    public FittedPipeline refit(Domain target, Notices notices) {
        if (!learnsFromTarget() || target.positions(label -> label != Domain.REST).length == 0) {
            return this;
        }
        if (kept.isEmpty()) {
            return corrected(target, notices);
        }
        List<FittedStage> all = new ArrayList<>(stages.subList(0, kept.get().stage()));
        all.addAll(fitTail(kept.get(), target, notices).fitted().stages());
        return new FittedPipeline(text, all, kept);
    }

    /** Passes a new person's domain through every stage. Rest epochs are left out of the result. */
    public Domain apply(Domain target, Adapt adapt, Notices notices) {
        if (adapt == Adapt.CAUSAL) {
            pipeline().requireIndependentOfTarget("run causally");
        }
        if (kept.isPresent() && stages.stream().anyMatch(FittedStage::isDeferred)) {
            return target.where(label -> label != Domain.REST)
                    .with(fitTail(kept.get(), target, notices).decisions().orElseThrow());
        }
        return through(stages.size(), target, adapt, notices);
    }

    /** Follows one person trial by trial, with the results of {@link #apply} under causal adaptation. */
    public Tracker track(Tracking tracking) {
        pipeline().requireIndependentOfTarget("run live");
        return new ChainTracker(stages, tracking);
    }

    private FittedPipeline corrected(Domain target, Notices notices) {
        int last = stages.size() - 1;
        List<FittedStage> all = new ArrayList<>(stages);
        all.set(last, stages.get(last).correctedBy(through(last, target, Adapt.OFFLINE, notices), notices));
        return new FittedPipeline(text, all);
    }

    private Pipeline.Fit fitTail(KeptSources sources, Domain target, Notices notices) {
        Domain entering = through(sources.stage(), target, Adapt.OFFLINE, notices);
        return pipeline().part(sources.stage(), stages.size()).fit(sources.training(entering, notices), Adapt.OFFLINE);
    }

    private Domain through(int count, Domain target, Adapt adapt, Notices notices) {
        Pipeline pipeline = pipeline();
        Domain domain = pipeline.prepared(target, 0);
        for (int i = 0; i < count; i++) {
            domain = pipeline.prepared(stages.get(i).applyToTarget(domain, adapt, notices), i + 1);
        }
        return domain;
    }
}
