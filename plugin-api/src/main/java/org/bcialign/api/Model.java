package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.NoticeLog;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.study.NewSession;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;

/** A trained decoder. It is immutable, and threads may share it. */
public final class Model {
    private final TrainedModel trained;
    private final Notices notices;

    Model(TrainedModel trained, Notices notices) {
        this.trained = trained;
        this.notices = notices;
    }

    public static Model load(Path file) {
        return new Model(ModelFile.read(file), Log.NOTICES);
    }

    /** Replaces the file atomically. */
    public void save(Path file) {
        ModelFile.write(trained, file);
    }

    public Model withNotices(Notices receiver) {
        return new Model(trained, receiver);
    }

    public String pipeline() {
        return trained.pipeline().text();
    }

    public List<String> classes() {
        return trained.recipe().classes();
    }

    public List<String> channels() {
        return trained.recipe().channels();
    }

    /** In Hz. Signal at another rate is resampled. */
    public double rate() {
        return trained.recipe().rate();
    }

    /** Starts decoding a new person live. */
    public Session open(SessionOptions options) {
        return new Session(Optional.of(trained), options.request(), notices);
    }

    /**
     * Decodes files as one session of a new person.
     *
     * @param cueCodes events that start a trial of unknown class, beside the codes of the model's classes
     */
    public List<Decision> predict(List<Path> files, Adapt adapt, String... cueCodes) {
        return Parallel.usingAllCores(
                        () -> NewSession.predict(trained, files, List.of(cueCodes), adapt, new NoticeLog(notices)))
                .stream()
                .map(prediction -> new Decision(classes(), prediction))
                .toList();
    }
}
