package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.ModelSource;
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

    @Mixin
    LiveOptions live;

    @Override
    void requireWritable(List<Path> inputs) {
        live.requireWritable(List.of(out), inputs);
    }

    @Override
    Adapt adapt() {
        return Adapt.CAUSAL;
    }

    @Override
    List<Prediction> decode(ModelSource model) {
        Recording first = Recordings.read(files.get(0), model.reading(), notices);
        SessionSetup setup = live.setup(model, first.eventCounts().containsKey(Event.SEQUENCE));
        try (Engine engine = live.engine();
                Replay replay = new Replay(engine, setup, chunk, notices)) {
            Runnable tick = terminal.start("Playing", files.size());
            for (int i = 0; i < files.size(); i++) {
                replay.play(i == 0 ? first : Recordings.read(files.get(i), model.reading(), notices));
                tick.run();
            }
            if (replay.predictions().isEmpty()) {
                throw new InputException(
                        "No trial was found. The model's event codes are " + Text.list(replay.eventCodes())
                                + "; `bcialign inspect FILE` lists those that a file has. Add --event CODE, or --step SECONDS.");
            }
            live.saveState(replay::state);
            live.report(setup, replay.selections()).ifPresent(this::print);
            return replay.predictions();
        }
    }
}
