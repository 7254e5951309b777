package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.Adapt;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.Predict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description = "Decodes recordings as one session of a new person.",
        footer = "%nExample: bcialign predict hands.model run1.edf run2.edf --out decisions.csv")
final class PredictCommand extends DecodeCommand {
    @Option(
            names = "--adapt",
            paramLabel = "offline|causal",
            description = "Align the person by all of their trials (the default), or by those so far.")
    Adapt adapt = Adapt.OFFLINE;

    @Mixin
    TrialOptions trials;

    @Override
    void requireWritable(List<Path> inputs) {
        Outputs.requireWritable(out, inputs);
    }

    @Override
    Adapt adapt() {
        return adapt;
    }

    @Override
    List<Prediction> decode(ModelSource model) {
        return new Predict(model.fittedToFiles(files, notices), adapt, trials.cueCodes, trials.abstainBelow, notices)
                .files(files);
    }
}
