package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.LabelSelection;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.export.ResultMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.formats.recording.mat.SessionMat;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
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
        TrainedModel model = request.require("model").isText()
                ? ModelMat.read(request.path("model"))
                : ModelMat.decode(request.require("model"));
        Predict job = new Predict(
                model,
                request.adapt(),
                request.texts("events"),
                request.find("abstain").map(MatNode::number).orElse(0.0),
                request.notices());
        return ResultMat.predictions(
                model.preprocessing().classes(),
                request.find("files").isPresent()
                        ? job.files(files(model, request))
                        : job.epochs(epochs(model, request)));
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

    private static List<Path> files(TrainedModel model, Request request) {
        if (model.preprocessing().rate() == ModelMat.NO_RATE) {
            throw new InputException("This model was trained without a sampling rate, so it cannot cut a recording."
                    + " Train it with 'rate', 'band' and 'window', or pass the trials as an array.");
        }
        return request.texts("files").stream().map(request::resolve).toList();
    }

    /** Channels without names go by position. A model may have left out flat ones, so more is only doubtful. */
    private static void checkUnnamed(Recording given, Preprocessing preprocessing, Notices notices) {
        List<String> present = given.channels();
        if (!ChannelNames.isUnnamed(present)
                || present.size() == preprocessing.channels().size()) {
            return;
        }
        String counts = "'" + given.name() + "' has " + Text.count(present.size(), "channel")
                + " without names, and the model has "
                + preprocessing.channels().size();
        if (!present.containsAll(preprocessing.channels())) {
            throw new InputException(counts + ". Pass the same ones, or name them with 'channels'.");
        }
        if (!preprocessing.channels().contains(present.get(present.size() - 1))) {
            notices.warn(counts + ", so the last are left out. Check the order of the axes.");
        }
    }

    private static boolean looksCut(Recording given, Preprocessing preprocessing) {
        int samples = given.segments().get(0).columns();
        return given.layout() == Recording.Layout.TRIALS
                && preprocessing
                        .epoching()
                        .window()
                        .filter(window -> Math.abs(window.length(preprocessing.trialRate()) - samples) <= 1)
                        .isPresent();
    }

    private static Epochs epochs(TrainedModel model, Request request) {
        Preprocessing preprocessing = model.preprocessing();
        MatNode data = request.require("X");
        Recording given = ArrayStudy.completed(
                MatlabEeg.one(
                        data,
                        Optional.empty(),
                        preprocessing.epoching().window().isPresent() ? request.notices() : Notices.IGNORE),
                preprocessing,
                request);
        checkUnnamed(given, preprocessing, request.notices());
        if (Double.isNaN(preprocessing.rate()) && given.layout() == Recording.Layout.TRIALS) {
            // The model was trained on covariances.
            given = new Recording(
                    given.name(),
                    given.channels(),
                    Double.NaN,
                    Recording.Layout.COVARIANCES,
                    Spd.covariances(MatlabEeg.data(given)),
                    given.events());
        }
        // A model of arrays has the filter and the window of its own call, which a study's trials have yet to pass.
        boolean ofStudy = !model.provenance().study().equals(ArrayStudy.NAME);
        if (request.flag("preprocessed", ofStudy && SessionMat.isOfStudy(data))) {
            Epochs epochs = MatlabEeg.epochs(given, given.name(), SessionMat.codes(data, preprocessing));
            return epochs.withChannels(ChannelNames.match(preprocessing.channels(), given.channels()));
        }
        if (ofStudy && request.find("preprocessed").isEmpty() && looksCut(given, preprocessing)) {
            request.notices()
                    .warn("The trials are just as long as the model's window, but are taken as raw signal. Say whether"
                            + " they are filtered and cut already, with 'preprocessed', true or false.");
        }
        // Every cut trial gets a decision, whatever its code.
        Collection<String> codes = given.layout() == Recording.Layout.CONTINUOUS
                ? request.texts("events")
                : given.eventCounts().keySet();
        return model.epocher(codes, request.notices()).add(given).finish(given.name(), "");
    }
}
