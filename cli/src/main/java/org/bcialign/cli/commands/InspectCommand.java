package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.cli.terminal.Description;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Quality;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.FileNames;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.workflow.ModelSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Describes a recording and its quality, or a model.")
final class InspectCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", description = "A recording, a model, or the name of a built-in model.")
    String name;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Mixin
    ReadingOption reading;

    @Override
    void run() {
        Description description = ModelSource.builtIn(name)
                .map(InspectCommand::describeBuiltIn)
                .orElseGet(() -> describe(FileNames.path(name)));
        print(json ? description.json() : description.text());
    }

    private Description describe(Path file) {
        return ModelFile.isModel(file)
                ? describe(ModelFile.read(file))
                : describe(file, Recordings.read(file, reading.reading(), notices));
    }

    private Description describe(Path file, Recording recording) {
        Description description = new Description()
                .add("format", Recordings.formatOf(file).name())
                .add("channels", recording.channels())
                .add("rate", recording.rate())
                .add("samples", recording.samples());
        if (recording.layout() != Recording.Layout.CONTINUOUS) {
            description.add("trials", recording.segments().size());
        }
        Map<String, Long> events = new LinkedHashMap<>();
        recording
                .eventCounts()
                .forEach((code, count) -> events.put(code.isEmpty() && !json ? "(unlabelled)" : code, count));
        description.add("events", events);
        if (recording.layout() == Recording.Layout.COVARIANCES) {
            return description;
        }
        Quality quality = Quality.of(recording);
        Object rank = quality.rank() < 0
                ? (Object) Double.NaN
                : json ? quality.rank() : quality.rank() + " of " + quality.channels();
        return description
                .add(
                        "not_eeg",
                        recording.channels().stream()
                                .filter(name -> !recording.isEeg(name))
                                .toList())
                .add(
                        "marked_bad",
                        recording.channels().stream()
                                .filter(name -> Recording.BAD.equals(
                                        recording.setAside().get(name)))
                                .toList())
                .add("rank", rank)
                .add("flat", quality.flat())
                .add("noisy", quality.noisy())
                .add("gaps", quality.gaps())
                .add("clipped", quality.clipped())
                .add("bad_samples", json ? quality.badShare() : Text.rounded(100 * quality.badShare(), 2) + "%")
                .add("likely_unit", quality.unit());
    }

    private static Description describeBuiltIn(ModelSource model) {
        Preprocessing preprocessing = model.preprocessing();
        return new Description()
                .add("format", "built-in model")
                .add("name", model.title())
                .add("paradigm", preprocessing.paradigm())
                .add("classes", preprocessing.classes())
                .add("codes", codes(preprocessing))
                .add("filter", preprocessing.filter())
                .add("window", window(preprocessing));
    }

    private static Map<String, List<String>> codes(Preprocessing preprocessing) {
        Map<String, List<String>> codes = new LinkedHashMap<>();
        preprocessing
                .classes()
                .forEach(each ->
                        codes.put(each, preprocessing.epoching().classes().codesOf(codes.size())));
        return codes;
    }

    private static List<Double> window(Preprocessing preprocessing) {
        return preprocessing
                .epoching()
                .window()
                .map(window -> List.of(window.start(), window.end()))
                .orElse(List.of());
    }

    private static Description describe(TrainedModel model) {
        Preprocessing preprocessing = model.preprocessing();
        return new Description()
                .add("format", "model")
                .add("pipeline", model.pipeline().text())
                .add("stages", model.pipeline().pipeline().links())
                .add("paradigm", preprocessing.paradigm())
                .add("classes", preprocessing.classes())
                .add("codes", codes(preprocessing))
                .add("channels", preprocessing.channels())
                .add("rate", preprocessing.rate())
                .add("filter", preprocessing.filter())
                .add("window", window(preprocessing))
                .add("decimate", preprocessing.epoching().decimate())
                .add("study", model.provenance().study())
                .add("domains", model.provenance().domains())
                .add("trials", model.provenance().trials())
                .add("release", model.provenance().release())
                .add("created", model.provenance().created());
    }
}
