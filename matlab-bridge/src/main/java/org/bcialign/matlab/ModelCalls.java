package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.LabelSelection;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.export.ResultMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.Evaluate;
import org.bcialign.workflow.FileStudy;
import org.bcialign.workflow.Predict;
import org.bcialign.workflow.StudySource;
import org.bcialign.workflow.Train;

/** Training, decoding and evaluation, of arrays or of a study file. */
final class ModelCalls {
    private ModelCalls() {}

    static MatWriter train(Request request) {
        Pipeline pipeline = Pipeline.parse(request.text("pipeline", AutoStage.NAME));
        int seed = request.integer("seed", 0, 0);
        StudySource study = study(request);
        Optional<Path> file = request.find("file").map(unused -> request.path("file"));
        file.ifPresent(path -> Outputs.requireWritable(
                path, study instanceof FileStudy files ? files.file().inputs() : List.of()));
        TrainedModel model = new Train(pipeline, seed, request.notices()).on(study, Progress.IGNORE);
        if (file.isPresent()) {
            if (model.preprocessing().rate() == ModelMat.NO_RATE) {
                throw new InputException("A model file must know the sampling rate. Add, say, 'rate', 250.");
            }
            ModelFile.write(model, file.get());
        }
        return ModelMat.of(model);
    }

    static MatWriter predict(Request request) {
        NewPerson person = NewPerson.of(request);
        Predict job = new Predict(
                person.model(),
                request.adapt(),
                request.texts("events"),
                request.find("abstain").map(MatNode::number).orElse(0.0),
                request.notices());
        return ResultMat.predictions(
                person.model().preprocessing().classes(),
                person.files().isEmpty() ? job.epochs(person.epochs()) : job.files(person.files()));
    }

    static MatWriter evaluate(Request request) {
        List<Pipeline> pipelines = Evaluate.parse(request.texts("pipelines"));
        Design usual = Design.of(Protocol.named(request.text("protocol", "cross-subject")), request.counts("labelled"));
        Design design = usual.withLabelled(usual.labelled(), request.integer("repeats", 1, 1))
                .withAdapt(request.find("adapt").isPresent() ? request.adapt() : usual.adapt())
                .withChoice(LabelSelection.named(
                        request.text("choose", usual.choice().toString())))
                .withSeed(request.integer("seed", 0, 0));
        Optional<StudySource> sources = request.find("sources").map(unused -> FileStudy.read(request.path("sources")));
        Experiment experiment = new Evaluate(
                        study(request), sources, pipelines, design, request.integer("average", 1, 1))
                .prepare(request.notices(), Progress.IGNORE);
        Cohort cohort = experiment.cohort();
        if (request.find("X").isPresent() && cohort.sessions().size() < 2) {
            throw new InputException(
                    "One session leaves nothing to train on. Pass a cell array of sessions, or say whose"
                            + " each trial is with 'subject' or 'session'.");
        }

        return ResultMat.of(cohort.preprocessing().classes(), experiment.run(pipelines, Progress.IGNORE));
    }

    private static StudySource study(Request request) {
        return request.find("study").isPresent()
                ? FileStudy.read(request.path("study")).without(request.texts("exclude"))
                : ArrayStudy.of(request);
    }
}
