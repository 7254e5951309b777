package org.bcialign.api;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.FileStudy;
import org.bcialign.workflow.StudySource;
import org.bcialign.workflow.Train;

/** Other people's recordings, from a study file or from arrays. It is immutable, and reads files when they are needed. */
public final class Study {
    private final StudySource source;
    private final Notices notices;

    Study(StudySource source, Notices notices) {
        this.source = source;
        this.notices = notices;
    }

    public static Study open(Path studyFile) {
        return new Study(FileStudy.read(studyFile), Log.NOTICES);
    }

    /** Starts a study of cut trials that are sampled at this rate in Hz. */
    public static StudyBuilder ofTrials(double rate) {
        return new StudyBuilder(rate);
    }

    public Study withNotices(Notices receiver) {
        return new Study(source, receiver);
    }

    public List<String> subjects() {
        return source.subjects();
    }

    /** The recordings of one subject, in order. A study of arrays has none. */
    public List<Path> files(String subject) {
        return source.files(subject);
    }

    public Study without(String... subjects) {
        return new Study(source.without(List.of(subjects)), notices);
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
        return train(pipeline, 0);
    }

    /** The same with a seed for every random choice. */
    public Model train(String pipeline, long seed) {
        Train job = new Train(Pipeline.parse(pipeline), seed, notices());
        return new Model(Parallel.usingAllCores(() -> job.on(source, Progress.IGNORE)), notices);
    }

    StudySource source() {
        return source;
    }

    /** For one job, in which each notice is given once. */
    Notices notices() {
        return new NoticeLog(notices);
    }
}
