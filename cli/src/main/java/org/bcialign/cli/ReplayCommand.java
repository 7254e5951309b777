package org.bcialign.cli;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Reading;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.plugin.Engine;
import org.bcialign.plugin.Replay;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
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
        Reading reading = Reading.parse(model.reading());
        Recording first = Recordings.read(files.get(0), reading, notices);
        OpenSession open = request(first);
        try (Engine engine = Engine.of(server.settings());
                Replay replay = new Replay(engine, model, open, chunk, notices)) {
            Runnable tick = terminal.start("Playing", files.size());
            for (int i = 0; i < files.size(); i++) {
                replay.play(i == 0 ? first : Recordings.read(files.get(i), reading, notices));
                tick.run();
            }
            if (replay.predictions().isEmpty()) {
                throw new InputException(
                        "No trial was found. The model's event codes are "
                                + Text.list(model.recipe()
                                        .cutting()
                                        .classes()
                                        .codes()
                                        .keySet())
                                + "; `bcialign inspect FILE` lists those that a file has. Add --event CODE, or --step SECONDS.");
            }
            if (savedState != null) {
                Outputs.writeOne(savedState, replay.state()::writeTo);
            }
            if (open.getSettings().hasSpeller()) {
                print(speller.report(open.getSettings().getSpeller(), replay.selections()));
            }
            return replay.predictions();
        }
    }

    private OpenSession request(Recording first) {
        OpenSession.Builder open = OpenSession.newBuilder();
        open.getSettingsBuilder()
                .addAllCueCodes(cueCodes)
                .setStep(step)
                .setHalfLife(halfLife)
                .setFreezeAfter(freezeAfter)
                .setLearn(learn);
        speller.settings(first.eventCounts().containsKey(Event.SEQUENCE))
                .ifPresent(open.getSettingsBuilder()::setSpeller);
        if (state != null) {
            Outputs.requireWritable(out, List.of(state));
            open.setState(ByteString.copyFrom(StateFile.read(state)));
        }
        return open.build();
    }
}
