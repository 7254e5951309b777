package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.Predict;

/** A trained decoder. It is immutable, and threads may share it. */
public final class Model {
    private final TrainedModel trained;
    private final Notices notices;
    private final double abstainBelow;

    Model(TrainedModel trained, Notices notices) {
        this(trained, notices, 0);
    }

    private Model(TrainedModel trained, Notices notices, double abstainBelow) {
        this.trained = trained;
        this.notices = notices;
        this.abstainBelow = abstainBelow;
    }

    public static Model load(Path file) {
        return new Model(ModelFile.read(file), Log.NOTICES);
    }

    /** Replaces the file atomically. */
    public void save(Path file) {
        ModelFile.write(trained, file);
    }

    public Model withNotices(Notices receiver) {
        return new Model(trained, receiver, abstainBelow);
    }

    /** A model whose {@code predict} gives no class where the chosen one is less probable than this. It is not saved. */
    public Model abstainingBelow(double probability) {
        return new Model(trained, notices, Prediction.checkedConfidence(probability));
    }

    public String pipeline() {
        return trained.pipeline().text();
    }

    public List<String> classes() {
        return trained.preprocessing().classes();
    }

    public List<String> channels() {
        return trained.preprocessing().channels();
    }

    /** In Hz. Signal at another rate is resampled. */
    public double rate() {
        return trained.preprocessing().rate();
    }

    /** Starts decoding a new person live. */
    public Session open(SessionOptions options) {
        return new Session(options.setup().with(trained), notices);
    }

    /**
     * Decodes files as one session of a new person.
     *
     * @param cueCodes events that start a trial of unknown class, beside the codes of the model's classes
     */
    public List<Decision> predict(List<Path> files, Adapt adapt, String... cueCodes) {
        return decide(adapt, List.of(cueCodes), job -> job.files(files));
    }

    /**
     * Decodes cut trials as one session of a new person. They pass the model's filter and window, as the trials of
     * {@link StudyBuilder} do, with time 0 at their first sample.
     *
     * @param trials [trial][channel][sample], in the order of {@link #channels} and at {@link #rate}
     */
    public List<Decision> predict(double[][][] trials, Adapt adapt) {
        return predict(trials, channels(), rate(), adapt);
    }

    /** The same for trials with other channels, among which the model's are found by name, or at another rate. */
    public List<Decision> predict(double[][][] trials, List<String> channels, double rate, Adapt adapt) {
        Recording recording = Grids.recording("The trials", trials, channels, rate, trial -> "");
        return decide(adapt, List.of(), job -> job.recordings(recording.name(), List.of(recording)));
    }

    private List<Decision> decide(Adapt adapt, List<String> cueCodes, Function<Predict, List<Prediction>> run) {
        Predict job = new Predict(trained, adapt, cueCodes, abstainBelow, new NoticeLog(notices));
        return Parallel.usingAllCores(() -> run.apply(job)).stream()
                .map(prediction -> new Decision(classes(), prediction))
                .toList();
    }
}
