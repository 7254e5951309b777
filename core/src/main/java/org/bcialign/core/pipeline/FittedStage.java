package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/** A stage with what it learnt. */
public record FittedStage(ConfiguredStage link, State state, Step step) {
    private static final Step DEFERRED = data -> {
        throw new InputException("A stage was never fitted, and the model lacks its sources. Train the model again.");
    };

    /** A stage that can be fitted only once the new person's trials are known. */
    static FittedStage deferred(ConfiguredStage link) {
        return new FittedStage(link, State.EMPTY, DEFERRED);
    }

    boolean isDeferred() {
        return step.equals(DEFERRED);
    }

    public static FittedStage of(ConfiguredStage link, State state) {
        return new FittedStage(link, state, link.stage().load(state, link.options()));
    }

    static FittedStage fit(ConfiguredStage link, Training training) {
        Parallel.checkCancelled();
        try {
            return of(link, link.stage().fit(training, link.options()));
        } catch (InputException e) {
            throw e.in(link.stage().name());
        }
    }

    static FittedStage fromState(State stored) {
        List<State> options = stored.parts("options");
        List<State> learnt = stored.parts("learnt");
        Optional<Kind> takes = Arrays.stream(Kind.values())
                .filter(kind -> kind.toString().equals(stored.text("takes")))
                .findFirst();
        if (options.size() != 1 || learnt.size() > 1 || takes.isEmpty()) {
            throw new InputException("A stored stage is incomplete. Train the model again.");
        }
        ConfiguredStage link = ConfiguredStage.stored(
                new TypedStage(stored.text("stage"), options.get(0).texts()), takes.get());
        return learnt.isEmpty() ? deferred(link) : of(link, learnt.get(0));
    }

    /** Holds every option, so that a later change of a default leaves the model as it is. */
    State toState() {
        State options = State.EMPTY;
        for (Map.Entry<String, String> option : link.storedOptions().entrySet()) {
            options = options.with(option.getKey(), option.getValue());
        }
        return State.EMPTY
                .with("stage", link.stage().name())
                .with("takes", link.takes().toString())
                .with("options", List.of(options))
                .with("learnt", isDeferred() ? List.of() : List.of(state));
    }

    /** This {@link CorrectableStep}, after it has learnt from a new person's labels. */
    public FittedStage correctedBy(Domain target, Notices notices) {
        return of(link, ((CorrectableStep) step).correctedBy(target, notices));
    }

    /** Present if the stage is an alignment. */
    public Optional<Aligner> aligner() {
        return link.stage().aligns() ? Optional.of((Aligner) step) : Optional.empty();
    }

    public Domain applyToSource(Domain source, Notices notices) {
        return step instanceof AdaptiveStep adaptive
                ? adaptive.applyToSource(source, notices)
                : step.applyToSource(source);
    }

    public Domain applyToTarget(Domain target, Adapt adapt, Notices notices) {
        if (step instanceof LabelAwareStep aware) {
            return aware.applyToTarget(target);
        }
        if (!(step instanceof AdaptiveStep adaptive)) {
            return target.with(step.apply(target.data()));
        }
        if (adapt == Adapt.OFFLINE) {
            return adaptive.applyOffline(target, notices);
        }
        Tracker tracker = adaptive.track(Tracking.NEVER_FORGET);
        List<Data> results = new ArrayList<>();
        for (int trial = 0; trial < target.size(); trial++) {
            results.add(tracker.next(target.data().select(trial), target.labels()[trial], true));
        }
        return target.with(Data.concat(results));
    }
}
