package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Notices;

/** Where a job gets its subjects: a study file, or recordings in memory. */
public interface StudySource {
    /** What a model says that it was trained on. */
    String name();

    /** The keys by which a model reads a new subject's files, as YAML. */
    String readOptions();

    List<String> subjects();

    /** A subject's files in order; none for recordings in memory. */
    List<Path> files(String subject);

    StudySource without(Collection<String> subjects);

    /** Keeps no more of each trial than these pipelines need. */
    Cohort loadFor(List<Pipeline> pipelines, Notices notices, Progress progress);
}
