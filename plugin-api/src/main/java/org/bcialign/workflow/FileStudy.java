package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Notices;

/** The recordings that a study file names, read when a job needs them. */
public record FileStudy(StudyFile file) implements StudySource {
    public static FileStudy read(Path path) {
        return new FileStudy(StudyFile.read(path));
    }

    @Override
    public String name() {
        return String.valueOf(file.path().getFileName());
    }

    @Override
    public String readOptions() {
        return file.reading().toYaml();
    }

    @Override
    public List<String> subjects() {
        return file.subjects();
    }

    @Override
    public List<Path> files(String subject) {
        return file.sessions().stream()
                .filter(session -> session.subject().equals(subject))
                .flatMap(session -> session.files().stream())
                .toList();
    }

    @Override
    public FileStudy without(Collection<String> subjects) {
        return new FileStudy(file.without(subjects));
    }

    @Override
    public Cohort loadFor(List<Pipeline> pipelines, Notices notices, Progress progress) {
        return new StudyLoader(file, notices, progress).loadFor(pipelines);
    }
}
