package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.align.AlignmentStage;
import org.bcialign.core.align.Whitening;
import org.bcialign.core.auto.AutoStage;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.mat.MatNode;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.NewSession;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Training, decoding and evaluation, of arrays or of a study file. */
final class ModelCalls {
    private static final String DEFAULT_PIPELINE = AutoStage.NAME;

    /** In place of a study's name. */
    private static final String ARRAYS = "MATLAB";

    private ModelCalls() {}

    static MatWriter train(Request request) {
        Pipeline pipeline = Pipeline.parse(request.text("pipeline", DEFAULT_PIPELINE));
        int seed = request.integer("seed", 0, 0);
        Optional<StudyFile> study = study(request);
        Optional<Path> file = request.find("file").map(unused -> request.path("file"));
        file.ifPresent(path ->
                Outputs.requireWritable(path, study.map(StudyFile::inputs).orElse(List.of())));
        TrainedModel model = study.isPresent()
                ? loader(study.get(), request).train(pipeline, seed)
                : TrainedModel.train(
                        ArrayStudy.cohort(request, List.of(pipeline)), pipeline, seed, ARRAYS, "", request.notices());
        if (file.isPresent()) {
            if (model.recipe().rate() == ArrayStudy.NO_RATE) {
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
        double confidence = Prediction.checkedConfidence(
                request.find("abstain").map(MatNode::number).orElse(0.0));
        List<Prediction> predictions = request.find("files").isPresent()
                ? ofFiles(model, request)
                : model.predict(epochs(model, request), request.adapt(), request.notices());
        if (predictions.size() == 1 && aligns(model)) {
            request.notices()
                    .warn("A trial that is aligned on itself alone loses what tells the classes apart. Pass the whole"
                            + " session, with 'adapt', 'causal' to decide each trial from those up to it.");
        }
        return ResultMat.predictions(
                model.recipe().classes(),
                predictions.stream()
                        .map(prediction -> prediction.abstainingBelow(confidence))
                        .toList());
    }

    static MatWriter evaluate(Request request) {
        List<Pipeline> pipelines =
                request.find("pipelines").map(MatNode::texts).orElse(List.of(DEFAULT_PIPELINE)).stream()
                        .distinct()
                        .map(Pipeline::parse)
                        .toList();
        Design usual = Design.of(Protocol.named(request.text("protocol", "cross-subject")), request.counts("labelled"));
        Design design = usual.withLabelled(usual.labelled(), request.integer("repeats", 1, 1))
                .withAdapt(request.find("adapt").isPresent() ? request.adapt() : usual.adapt())
                .withSeed(request.integer("seed", 0, 0));
        Cohort cohort = study(request)
                .map(study -> loader(study, request).loadFor(pipelines))
                .orElseGet(() -> ArrayStudy.cohort(request, pipelines));
        Optional<Cohort> sources = request.find("sources")
                .map(unused ->
                        loader(StudyFile.read(request.path("sources")), request).loadFor(pipelines));
        if (request.find("X").isPresent() && cohort.sessions().size() < 2) {
            throw new InputException(
                    "One session leaves nothing to train on. Pass a cell array of sessions, or say whose"
                            + " each trial is with 'subject' or 'session'.");
        }
        Experiment experiment = new Experiment(cohort, design, request.notices());
        return ResultMat.of(
                cohort.recipe().classes(),
                sources.map(experiment::withSources).orElse(experiment).run(pipelines, Progress.IGNORE));
    }

    static StudyLoader loader(StudyFile study, Request request) {
        return new StudyLoader(study, request.notices(), Progress.IGNORE);
    }

    private static Optional<StudyFile> study(Request request) {
        return request.find("study")
                .map(unused -> StudyFile.read(request.path("study")).without(request.texts("exclude")));
    }

    private static boolean aligns(TrainedModel model) {
        return model.pipeline().stages().stream()
                .anyMatch(fitted -> fitted.link().stage() instanceof AlignmentStage);
    }

    private static List<Prediction> ofFiles(TrainedModel model, Request request) {
        if (model.recipe().rate() == ArrayStudy.NO_RATE) {
            throw new InputException("This model was trained without a sampling rate, so it cannot cut a recording."
                    + " Train it with 'rate', 'band' and 'window', or pass the trials as an array.");
        }
        List<Path> files = request.texts("files").stream().map(request::resolve).toList();
        return NewSession.predict(model, files, request.texts("events"), request.adapt(), request.notices());
    }

    /** Channels without names go by position. A model may have left out flat ones, so more is only doubtful. */
    private static void checkUnnamed(Recording given, Recipe recipe, Notices notices) {
        List<String> present = given.channels();
        if (!ChannelNames.isUnnamed(present)
                || present.size() == recipe.channels().size()) {
            return;
        }
        String counts = "'" + given.name() + "' has " + Text.count(present.size(), "channel")
                + " without names, and the model has " + recipe.channels().size();
        if (!present.containsAll(recipe.channels())) {
            throw new InputException(counts + ". Pass the same ones, or name them with 'channels'.");
        }
        if (!recipe.channels().contains(present.get(present.size() - 1))) {
            notices.warn(counts + ", so the last are left out. Check the order of the axes.");
        }
    }

    private static boolean looksCut(Recording given, Recipe recipe) {
        int samples = given.segments().get(0).columns();
        return given.layout() == Recording.Layout.TRIALS
                && recipe.cutting()
                        .window()
                        .filter(window -> Math.abs(window.length(recipe.trialRate()) - samples) <= 1)
                        .isPresent();
    }

    private static Epochs epochs(TrainedModel model, Request request) {
        Recipe recipe = model.recipe();
        MatNode data = request.require("X");
        Recording given = ArrayStudy.completed(
                Sessions.one(
                        data,
                        Optional.empty(),
                        recipe.cutting().window().isPresent() ? request.notices() : Notices.IGNORE),
                recipe,
                request);
        checkUnnamed(given, recipe, request.notices());
        if (Double.isNaN(recipe.rate()) && given.layout() == Recording.Layout.TRIALS) {
            // The model was trained on covariances.
            given = new Recording(
                    given.name(),
                    given.channels(),
                    Double.NaN,
                    Recording.Layout.COVARIANCES,
                    Whitening.covariances(Sessions.data(given)),
                    given.events());
        }
        // A model of arrays has the filter and the window of its own call, which a study's trials have yet to pass.
        boolean ofStudy = !model.provenance().study().equals(ARRAYS);
        if (request.flag("preprocessed", ofStudy && SessionMat.isOfStudy(data))) {
            Epochs epochs = Sessions.epochs(given, given.name(), SessionMat.codes(data, recipe));
            return epochs.withChannels(ChannelNames.match(recipe.channels(), given.channels()));
        }
        if (ofStudy && request.find("preprocessed").isEmpty() && looksCut(given, recipe)) {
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
