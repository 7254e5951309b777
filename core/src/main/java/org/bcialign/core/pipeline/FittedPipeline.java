package org.bcialign.core.pipeline;

import java.util.List;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** A pipeline that can decode. It is immutable; a {@link Tracker} holds what is learnt of one person. */
public record FittedPipeline(String text, List<FittedStage> stages) {
    public FittedPipeline {
        stages = List.copyOf(stages);
    }

    public static FittedPipeline fromState(State stored) {
        List<FittedStage> stages =
                stored.parts("stages").stream().map(FittedStage::fromState).toList();
        if (stages.isEmpty()) {
            throw new InputException("The stored pipeline has no stages. Train the model again.");
        }
        return new FittedPipeline(stored.text("text"), stages);
    }

    public State toState() {
        return State.EMPTY
                .with("text", text)
                .with("stages", stages.stream().map(FittedStage::toState).toList());
    }

    public Pipeline pipeline() {
        return new Pipeline(text, stages.stream().map(FittedStage::link).toList());
    }

    /** Passes a new person's domain through every stage. Rest epochs are left out of the result. */
    public Domain apply(Domain target, Adapt adapt, Notices notices) {
        Pipeline pipeline = pipeline();
        Domain domain = pipeline.prepared(target, 0);
        for (int i = 0; i < stages.size(); i++) {
            domain = pipeline.prepared(stages.get(i).applyToTarget(domain, adapt, notices), i + 1);
        }
        return domain;
    }

    /** Follows one person trial by trial, with the results of {@link #apply} under causal adaptation. */
    public Tracker track(Tracking tracking) {
        return new ChainTracker(stages, tracking);
    }
}
