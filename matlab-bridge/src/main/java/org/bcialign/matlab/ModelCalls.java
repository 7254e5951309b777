package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.align.Whitening;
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
    private static final String DEFAULT_PIPELINE = "auto";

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
                        ArrayStudy.cohort(request, List.of(pipeline)), pipeline, seed, "MATLAB", "", request.notices());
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
        List<Prediction> predictions = request.find("files").isPresent()
                ? NewSession.predict(model, paths(request), request.texts("events"), request.adapt(), request.notices())
                : model.predict(epochs(model, request), request.adapt(), request.notices());
        return ResultMat.predictions(model.recipe().classes(), predictions);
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
        if (request.find("X").isPresent() && cohort.sessions().size() < 2) {
            throw new InputException(
                    "One session leaves nothing to train on. Pass a cell array of sessions, or say whose"
                            + " each trial is with 'subject' or 'session'.");
        }
        return ResultMat.of(
                cohort.recipe().classes(),
                new Experiment(cohort, design, request.notices()).run(pipelines, Progress.IGNORE));
    }

    static StudyLoader loader(StudyFile study, Request request) {
        return new StudyLoader(study, request.notices(), Progress.IGNORE);
    }

    private static Optional<StudyFile> study(Request request) {
        return request.find("study")
                .map(unused -> StudyFile.read(request.path("study")).without(request.texts("exclude")));
    }

    private static List<Path> paths(Request request) {
        return request.texts("files").stream().map(request::resolve).toList();
    }

    private static Epochs epochs(TrainedModel model, Request request) {
        Recipe recipe = model.recipe();
        Recording given = ArrayStudy.completed(
                Sessions.one(
                        request.require("X"),
                        Optional.empty(),
                        recipe.cutting().window().isPresent() ? request.notices() : Notices.IGNORE),
                recipe,
                request);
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
        if (request.find("preprocessed").filter(flag -> flag.number() != 0).isPresent()) {
            Epochs epochs = Sessions.epochs(
                    given, given.name(), recipe.cutting().classes().codes());
            return epochs.withChannels(ChannelNames.match(recipe.channels(), given.channels()));
        }
        // Every cut trial gets a decision, whatever its code.
        Collection<String> codes = given.layout() == Recording.Layout.CONTINUOUS
                ? request.texts("events")
                : given.eventCounts().keySet();
        return model.epocher(codes, request.notices()).add(given).finish(given.name(), "");
    }
}
