package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.Replay;
import org.bcialign.workflow.live.SessionSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Decodes recordings through a live session, a chunk at a time.",
        footer = "%nExample: bcialign replay hands.model run1.edf --chunk 32 --out decisions.csv")
final class ReplayCommand extends DecodeCommand {
    @Option(names = "--chunk", paramLabel = "N", description = "Samples at a time. Default: 32.")
    int chunk = 32;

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

    @Override
    Adapt adapt() {
        return Adapt.CAUSAL;
    }

    @Override
    List<Prediction> decode(TrainedModel model) {
        if (savedState != null) {
            Outputs.requireWritable(
                    savedState,
                    Stream.concat(Stream.of(modelFile, out), files.stream()).toList());
        }
        ReadOptions reading = ReadOptions.parse(model.reading());
        Recording first = Recordings.read(files.get(0), reading, notices);
        SessionSetup setup = setup(first).with(model);
        try (Engine engine = Engine.of(server.settings());
                Replay replay = new Replay(engine, setup, chunk, notices)) {
            Runnable tick = terminal.start("Playing", files.size());
            for (int i = 0; i < files.size(); i++) {
                replay.play(i == 0 ? first : Recordings.read(files.get(i), reading, notices));
                tick.run();
            }
            if (replay.predictions().isEmpty()) {
                throw new InputException(
                        "No trial was found. The model's event codes are "
                                + Text.list(model.preprocessing()
                                        .epoching()
                                        .classes()
                                        .codes()
                                        .keySet())
                                + "; `bcialign inspect FILE` lists those that a file has. Add --event CODE, or --step SECONDS.");
            }
            if (savedState != null) {
                StateFile.write(replay.state(), savedState);
            }
            if (setup.settings().hasSpeller()) {
                print(speller.report(setup.settings().getSpeller(), replay.selections()));
            }
            return replay.predictions();
        }
    }

    private SessionSetup setup(Recording first) {
        SessionSettings.Builder settings = SessionSettings.newBuilder()
                .setAbstain(abstainBelow)
                .addAllCueCodes(cueCodes)
                .setStep(step)
                .setHalfLife(halfLife)
                .setFreezeAfter(freezeAfter)
                .setLearn(learn);
        speller.settings(first.eventCounts().containsKey(Event.SEQUENCE)).ifPresent(settings::setSpeller);
        SessionSetup setup = SessionSetup.of(settings.build());
        if (state == null) {
            return setup;
        }
        Outputs.requireWritable(out, List.of(state));
        return setup.resuming(state);
    }
}
