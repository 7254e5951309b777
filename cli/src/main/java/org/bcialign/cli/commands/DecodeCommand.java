package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.spi.Adapt;
import org.bcialign.workflow.ModelSource;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that decodes a new person's files with a model, and writes the predictions. */
abstract class DecodeCommand extends BaseCommand {
    static final String MODEL_HELP = "A model from `bcialign train`, or one that needs no file: builtin:hands,"
            + " builtin:speller or builtin:ssvep(13,17,21).";

    @Parameters(index = "0", paramLabel = "MODEL", description = MODEL_HELP)
    String modelName;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "The runs of one session, in order.")
    List<Path> files;

    @Option(names = "--out", paramLabel = "CSV", required = true, description = PredictionFile.HELP)
    Path out;

    abstract void requireWritable(List<Path> inputs);

    abstract List<Prediction> decode(ModelSource model);

    abstract Adapt adapt();

    @Override
    final void run() {
        ModelSource model = ModelSource.named(modelName);
        requireWritable(Stream.concat(
                        model.files().stream(), files.stream().flatMap(file -> Recordings.partsOf(file).stream()))
                .toList());
        List<Prediction> predictions = decode(model);
        PredictionFile.write(out, model.classes(), predictions);
        print(summary(predictions, adapt()) + " Wrote " + out + ".");
    }

    static String summary(List<Prediction> predictions, Adapt adapt) {
        Metrics metrics = Metrics.of(predictions);
        long decoded = predictions.stream()
                .filter(prediction -> prediction.flag() == Flag.NONE)
                .count();
        long unsure = predictions.stream()
                .filter(prediction -> prediction.flag() == Flag.UNSURE)
                .count();
        return "Decoded " + Text.count(decoded, "trial") + " (" + adapt + ")"
                + (unsure == 0 ? "." : ", and abstained on " + unsure + ".")
                + (metrics.trials() == 0
                        ? ""
                        : " On the " + metrics.trials() + " with labels: accuracy "
                                + ScoreTable.percent(metrics.accuracy()) + ", balanced "
                                + ScoreTable.percent(metrics.balancedAccuracy()) + ".");
    }
}
