package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.workflow.FileStudy;
import org.bcialign.workflow.Train;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = "Trains a model on a study.",
        footer = "%nExample: bcialign train study.yaml --out hands.model")
final class TrainCommand extends BaseCommand {
    @Parameters(paramLabel = "STUDY", description = "A study file.")
    Path studyFile;

    @Option(
            names = "--pipeline",
            paramLabel = "P",
            defaultValue = AutoStage.NAME,
            description = "Stages joined by '-', such as ea-csp-lda. `bcialign stages` lists them. Default: auto.")
    String pipeline;

    @Option(names = "--exclude", paramLabel = "SUBJECT", description = "A subject to leave out. May be repeated.")
    List<String> excluded = new ArrayList<>();

    @Option(names = "--out", paramLabel = "MODEL", required = true, description = "The model file to write.")
    Path out;

    @Option(names = "--seed", paramLabel = "N", description = "For every random choice. Default: 0.")
    long seed;

    @Override
    void run() {
        Pipeline parsed = Pipeline.parse(pipeline);
        StudyFile study = StudyFile.read(studyFile);
        Outputs.requireWritable(out, study.inputs());
        TrainedModel model = new Train(parsed, seed, notices).on(new FileStudy(study).without(excluded), terminal);
        ModelFile.write(model, out);
        print("Trained " + pipeline + " on " + Text.count(model.provenance().trials(), "trial") + " from "
                + Text.count(model.provenance().domains().size(), "session") + ", and wrote " + out + ".");
    }
}
