package org.bcialign.cli.commands;

import java.util.List;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.spi.Adapt;
import org.bcialign.workflow.Predict;
import picocli.CommandLine.Command;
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

    @Override
    Adapt adapt() {
        return adapt;
    }

    @Override
    List<Prediction> decode(TrainedModel model) {
        return new Predict(model, adapt, cueCodes, abstainBelow, notices).files(files);
    }
}
