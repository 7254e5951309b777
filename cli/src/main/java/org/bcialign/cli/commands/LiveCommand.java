package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.util.Text;
import org.bcialign.live.Live;
import org.bcialign.live.LivePlan;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.page.Task;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "live",
        description = "Decodes an amplifier's stream over Lab Streaming Layer, with a page that gives the task.",
        footer = "%nExample: bcialign live builtin:speller --record ada.xdf")
final class LiveCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = DecodeCommand.MODEL_HELP)
    String modelName;

    @Option(
            names = "--signal",
            paramLabel = "NAME",
            description = "The signal's stream. Default: the one EEG stream in sight.")
    String signal = "";

    @Option(
            names = "--markers",
            paramLabel = "NAME",
            description = "The events' stream, or none. Default: the one in sight. With none, the page gives the task.")
    String markers = "";

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "Names the signal's channels, in their order, as in C3,Cz,C4.")
    List<String> channels = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "S", description = "Ends so long after the signal is found.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--out", paramLabel = "CSV", description = PredictionFile.HELP)
    Path out;

    @Option(names = "--record", paramLabel = "FILE.xdf", description = "Records the signal and the events.")
    Path recording;

    @Option(names = "--port", paramLabel = "N", description = "The page's port on this computer. Default: any.")
    int port;

    @Mixin
    LiveOptions options;

    private boolean recordingFailed;

    @Override
    int exitStatus() {
        return recordingFailed ? 1 : 0;
    }

    @Override
    void run() {
        ModelSource model = ModelSource.named(modelName);
        LivePlan plan = plan(model);
        options.requireWritable(
                Stream.concat(Stream.ofNullable(out), Stream.ofNullable(recording))
                        .toList(),
                model.files());
        Lsl lsl = Lsl.load();
        try (StopSignal stop = new StopSignal();
                Engine engine = options.engine()) {
            Live live = new Live(lsl, engine, plan, terminal::say, notices);
            try (live) {
                print("The page is at " + live.address());
                terminal.say("Ctrl-C ends the session.");
                try {
                    live.run(stop);
                } finally {
                    keepResults(live, model, plan);
                }
            }
            if (recording != null && live.hasBegun()) {
                recordingFailed = !live.isRecorded();
                print(
                        recordingFailed
                                ? "The recording " + recording + " is empty or cut short."
                                : "Recorded " + recording + ".");
            }
            stop.finishedWith(exitStatus());
        }
    }

    private LivePlan plan(ModelSource model) {
        if (!(seconds > 0)) {
            throw new InputException("--seconds must be above 0, but is " + Text.number(seconds) + ".");
        }
        if (recording != null && !recording.toString().toLowerCase(Locale.ROOT).endsWith(".xdf")) {
            throw new InputException("A recording is in XDF, so its name must end in .xdf.").in(recording);
        }
        boolean spells =
                model.preprocessing().paradigm().isEvoked() && model.classes().size() == 2 && options.step == 0;
        SpellerOptions speller = options.speller;
        if (spells
                && speller.grid == null
                && (speller.letters != null || speller.confidence != 0 || speller.sequences != 0)) {
            speller.orUsual();
        }
        SessionSetup withMarkers = options.setup(model, true);
        SessionSetup withPage = withMarkers;
        if (spells) {
            speller.orUsual();
            SessionSetup usual = options.setup(model, true);
            withPage = usual.with(
                    usual.settings().toBuilder().addCueCodes(Task.FLASH).build());
        }
        return new LivePlan(
                withMarkers,
                withPage,
                withPage.settings().hasSpeller()
                        ? speller.cells(withPage.settings().getSpeller())
                        : List.of(),
                signal,
                markers,
                channels,
                seconds,
                Optional.ofNullable(recording),
                port);
    }

    private void keepResults(Live live, ModelSource model, LivePlan plan) {
        if (!live.hasBegun()) {
            return;
        }
        List<Prediction> decisions = live.decisions();
        if (out != null) {
            PredictionFile.write(out, model.classes(), decisions);
        }
        options.saveState(live::state);
        if (!live.selections().isEmpty()) {
            options.report(plan.withPage(), live.selections()).ifPresent(this::print);
        }
        print(DecodeCommand.summary(decisions, Adapt.CAUSAL) + (out == null ? "" : " Wrote " + out + "."));
    }
}
