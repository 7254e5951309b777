package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Tells targets from other flashes, and learns the person's response as it goes. It needs no sources. */
public final class EvokedStage extends BuiltInStage {
    /** A 6 by 6 speller's. */
    private static final double USUAL_SHARE = 1.0 / 6;

    public EvokedStage() {
        super(
                "evoked",
                "Targets against other flashes: starts from a P300's shape and any sources, and learns the person's own",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.choice("sources", "true", "false"),
                Option.choice("learn", "true", "false"),
                Option.number("start", 0, -100, 100),
                Option.of("sites", "unknown", "each channel's electrode, joined by '+'", text -> !text.isEmpty()));
    }

    @Override
    public State fit(Training training, Options options) {
        if (training.classes().size() != 2) {
            throw new InputException("It tells a target from one other class, but the classes are "
                    + Text.list(training.classes()) + ". Use auto with other people's recordings.");
        }
        boolean trained = options.text("sources").equals("true");
        List<Domain> sources = training.sources().stream()
                .filter(source -> trained && SourceFolds.coverAll(List.of(source), 2))
                .toList();
        if (trained && sources.isEmpty() && training.target().isEmpty()) {
            throw new InputException("No source has usable trials of both " + Text.list(training.classes())
                    + ". Check their codes under classes: against the events that `bcialign inspect` lists.");
        }
        int target = target(training.classes(), sources);
        State state = State.EMPTY
                .with("target", target)
                .with("share", sources.isEmpty() ? USUAL_SHARE : share(sources, target))
                .with("labels", trained ? 1 : 0);
        if (!sources.isEmpty()) {
            Flashes shape = Flashes.of(sources.get(0).data());
            state = state.with("shape", List.of(shape.toState()))
                    .with("sources", List.of(Sources.of(shape, sources, target).toState()));
        }
        return training.target().isEmpty()
                ? state
                : new EvokedStep(state, options).correctedBy(training.target().get(), training.notices());
    }

    @Override
    public Step load(State state, Options options) {
        return new EvokedStep(state, options);
    }

    /** The rare class if the sources have one, else by name, else the second. */
    private static int target(List<String> classes, List<Domain> sources) {
        double second = sources.isEmpty() ? 0.5 : share(sources, 1);
        if (Math.abs(second - 0.5) > 0.1) {
            return second < 0.5 ? 1 : 0;
        }
        return classes.get(0).equalsIgnoreCase("target") ? 0 : 1 - ClassCodes.nontarget(classes);
    }

    private static double share(List<Domain> sources, int target) {
        return Arrays.stream(SourceFolds.labels(sources))
                .map(label -> label == target ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
