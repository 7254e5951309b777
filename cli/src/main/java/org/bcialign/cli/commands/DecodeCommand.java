package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.ResultMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.results.ResultTables;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Adapt;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that decodes a new person's files with a model, and writes the predictions. */
abstract class DecodeCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model from `bcialign train`.")
    Path modelFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "The runs of one session, in order.")
    List<Path> files;

    @Option(
            names = "--event",
            paramLabel = "CODE",
            description = "An event that starts a trial of unknown class. May be repeated.")
    List<String> cueCodes = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "CSV",
            required = true,
            description = "Where to write one row per trial. A name that ends in .mat gets a MAT-file.")
    Path out;

    @Option(
            names = "--abstain",
            paramLabel = "P",
            description = "Give no class, and the flag 'unsure', where the chosen class's probability is below P.")
    double abstainBelow;

    abstract List<Prediction> decode(TrainedModel model);

    abstract Adapt adapt();

    @Override
    final void run() {
        Prediction.checkedConfidence(abstainBelow);
        TrainedModel model = ModelFile.read(modelFile);
        Outputs.requireWritable(
                out, Stream.concat(Stream.of(modelFile), files.stream()).toList());
        List<Prediction> predictions = decode(model);
        List<String> classes = model.preprocessing().classes();
        boolean asMat = out.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
        Outputs.writeOne(
                out,
                asMat ? ResultMat.predictions(classes, predictions) : ResultTables.predictions(classes, predictions));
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
