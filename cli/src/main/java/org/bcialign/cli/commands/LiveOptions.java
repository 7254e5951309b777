package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.model.Prediction;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.State;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionSetup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a live session, whether its signal comes from files or from an amplifier. */
final class LiveOptions {
    @Mixin
    TrialOptions trials;

    @Option(
            names = "--step",
            paramLabel = "SECONDS",
            description = "Decides this often on a sliding window, in place of the cues.")
    double step;

    @Option(
            names = "--half-life",
            paramLabel = "TRIALS",
            description = "Lets the reference forget. Default: it never does.")
    double halfLife;

    @Option(names = "--freeze-after", paramLabel = "TRIALS", description = "Stops the reference changing.")
    int freezeAfter;

    @Option(names = "--learn", description = "Refits on each trial's label, once its own decision is made.")
    boolean learn;

    @Option(names = "--state", paramLabel = "FILE", description = "Resumes a person's saved state.")
    Path state;

    @Option(names = "--save-state", paramLabel = "FILE", description = "Saves the person's state at the end.")
    Path savedState;

    @Mixin
    SpellerOptions speller;

    @Mixin
    ServerOptions server;

    /** Checks the command's outputs together with the saved state, which alone may replace the resumed one. */
    void requireWritable(List<Path> outputs, List<Path> inputs) {
        Outputs.requireWritable(
                Stream.concat(outputs.stream(), Stream.ofNullable(savedState)).toList(), inputs);
        if (state != null) {
            Outputs.requireWritable(outputs, List.of(state));
        }
    }

    /**
     * All but the signal's channels and rate.
     *
     * @param lettersMarked whether a mark starts each of a speller's letters
     */
    SessionSetup setup(ModelSource model, boolean lettersMarked) {
        SessionSettings.Builder settings = SessionSettings.newBuilder()
                .setAbstain(Prediction.checkedConfidence(trials.abstainBelow))
                .addAllCueCodes(trials.cueCodes)
                .setStep(step)
                .setHalfLife(halfLife)
                .setFreezeAfter(freezeAfter)
                .setLearn(learn);
        speller.settings(lettersMarked).ifPresent(settings::setSpeller);
        SessionSetup setup = SessionSetup.of(settings.build()).with(model);
        return state == null ? setup : setup.resuming(state);
    }

    Engine engine() {
        return Engine.of(server.settings());
    }

    /** Writes the state if that was asked for. */
    void saveState(Supplier<State> person) {
        if (savedState != null) {
            StateFile.write(person.get(), savedState);
        }
    }

    /** What a speller spelt; empty without one. */
    Optional<String> report(SessionSetup setup, List<LiveOutput.Selection> selections) {
        return setup.settings().hasSpeller()
                ? Optional.of(speller.report(setup.settings().getSpeller(), selections))
                : Optional.empty();
    }
}
