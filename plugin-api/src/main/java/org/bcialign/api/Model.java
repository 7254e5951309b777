package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.Predict;

/** A decoder, trained or built in. It is immutable, and threads may share it. */
public final class Model {
    private final ModelSource source;
    private final Notices notices;
    private final double abstainBelow;

    Model(TrainedModel trained, Notices notices) {
        this(ModelSource.of(trained), notices, 0);
    }

    private Model(ModelSource source, Notices notices, double abstainBelow) {
        this.source = source;
        this.notices = notices;
        this.abstainBelow = abstainBelow;
    }

    public static Model load(Path file) {
        return new Model(ModelSource.builtIn(file.toString()).orElseGet(() -> ModelSource.read(file)), Log.NOTICES, 0);
    }

    /**
     * A model file, or a model that needs none: {@code builtin:hands}, {@code builtin:speller} or
     * {@code builtin:ssvep(13,17,21)}. A built-in model fits itself to the channels and the rate of each signal.
     */
    public static Model load(String name) {
        return new Model(ModelSource.named(name), Log.NOTICES, 0);
    }

    /** Replaces the file atomically. */
    public void save(Path file) {
        ModelFile.write(trained("has nothing to save. Load it again by that name."), file);
    }

    public Model withNotices(Notices receiver) {
        return new Model(source, receiver, abstainBelow);
    }

    /** A model whose {@code predict} gives no class where the chosen one is less probable than this. It is not saved. */
    public Model abstainingBelow(double probability) {
        return new Model(source, notices, Prediction.checkedConfidence(probability));
    }

    /** Of a built-in model, its name. */
    public String pipeline() {
        return source.title();
    }

    public List<String> classes() {
        return source.classes();
    }

    /** A built-in model has none of its own. */
    public List<String> channels() {
        return source.trained().map(model -> model.preprocessing().channels()).orElse(List.of());
    }

    /** In Hz. Signal at another rate is resampled. NaN for a built-in model, which takes any. */
    public double rate() {
        return source.trained().map(model -> model.preprocessing().rate()).orElse(Double.NaN);
    }

    /** Starts decoding a new person live. */
    public Session open(SessionOptions options) {
        return new Session(options.setup().with(source), notices);
    }

    /**
     * Decodes files as one session of a new person.
     *
     * @param cueCodes events that start a trial of unknown class, beside the codes of the model's classes
     */
    public List<Decision> predict(List<Path> files, Adapt adapt, String... cueCodes) {
        return decide(log -> source.fittedToFiles(files, log), adapt, List.of(cueCodes), job -> job.files(files));
    }

    /**
     * Decodes cut trials as one session of a new person. They pass the model's filter and window, as the trials of
     * {@link StudyBuilder} do, with time 0 at their first sample.
     *
     * @param trials [trial][channel][sample], in the order of {@link #channels} and at {@link #rate}
     */
    public List<Decision> predict(double[][][] trials, Adapt adapt) {
        Preprocessing own = trained("has no channels or rate of its own. Pass those of the trials.")
                .preprocessing();
        return predict(trials, own.channels(), own.rate(), adapt);
    }

    /** The same for trials with other channels, among which the model's are found by name, or at another rate. */
    public List<Decision> predict(double[][][] trials, List<String> channels, double rate, Adapt adapt) {
        Recording recording = Grids.recording("The trials", trials, channels, rate, trial -> "");
        return decide(
                log -> source.fittedTo(recording, log),
                adapt,
                List.of(),
                job -> job.recordings(recording.name(), List.of(recording)));
    }

    private TrainedModel trained(String otherwise) {
        return source.trained().orElseThrow(() -> new InputException(source.title() + " " + otherwise));
    }

    private List<Decision> decide(
            Function<Notices, TrainedModel> fit,
            Adapt adapt,
            List<String> cueCodes,
            Function<Predict, List<Prediction>> run) {
        Notices log = new NoticeLog(notices);
        Predict job = new Predict(fit.apply(log), adapt, cueCodes, abstainBelow, log);
        List<String> classes = job.model().preprocessing().classes();
        return Parallel.usingAllCores(() -> run.apply(job)).stream()
                .map(prediction -> new Decision(classes, prediction))
                .toList();
    }
}
