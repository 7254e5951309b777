package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.auto.AutoStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.NoticeLog;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;

/** Other people's recordings, as a study file describes them. It is immutable, and reads them when they are needed. */
public final class Study {
    private final StudyFile file;
    private final Notices notices;

    private Study(StudyFile file, Notices notices) {
        this.file = file;
        this.notices = notices;
    }

    public static Study open(Path studyFile) {
        return new Study(StudyFile.read(studyFile), Log.NOTICES);
    }

    public Study withNotices(Notices receiver) {
        return new Study(file, receiver);
    }

    public List<String> subjects() {
        return file.subjects();
    }

    /** The recordings of one subject, in order. */
    public List<Path> files(String subject) {
        return file.sessions().stream()
                .filter(session -> session.subject().equals(subject))
                .flatMap(session -> session.files().stream())
                .toList();
    }

    public Study without(String... subjects) {
        return new Study(file.without(List.of(subjects)), notices);
    }

    /** Leaves one subject out at a time, and gives one score per pipeline and session. With none, it scores auto. */
    public List<Score> evaluate(Adapt adapt, String... pipelines) {
        return evaluation("cross-subject").adapt(adapt).run(pipelines);
    }

    /** Sets up an experiment: cross-subject, cross-session, one-to-one, online or online-frozen. */
    public Evaluation evaluation(String protocol) {
        return new Evaluation(this, protocol);
    }

    /** Trains {@code auto}, the default pipeline. */
    public Model train() {
        return train(AutoStage.NAME);
    }

    /** Trains a pipeline, which is stage names joined by "-", such as {@code ea-csp-lda}. */
    public Model train(String pipeline) {
        return new Model(Parallel.usingAllCores(() -> loader().train(Pipeline.parse(pipeline), 0)), notices);
    }

    StudyLoader loader() {
        return new StudyLoader(file, new NoticeLog(notices), Progress.IGNORE);
    }
}
