package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Recordings that a program holds. They pass the same checks as files do. */
public record MemoryStudy(String name, Preprocessing preprocessing, List<SubjectRun> runs) implements StudySource {
    public MemoryStudy {
        runs = List.copyOf(runs);
    }

    @Override
    public String readOptions() {
        return "";
    }

    @Override
    public List<String> subjects() {
        return runs.stream().map(SubjectRun::subject).distinct().toList();
    }

    @Override
    public List<Path> files(String subject) {
        return List.of();
    }

    @Override
    public MemoryStudy without(Collection<String> excluded) {
        for (String subject : excluded) {
            if (!subjects().contains(subject)) {
                throw new InputException(Text.unknown("subject", subject, subjects()));
            }
        }
        if (excluded.containsAll(subjects())) {
            throw new InputException("Every subject is excluded. Keep at least one.");
        }
        return new MemoryStudy(
                name,
                preprocessing,
                runs.stream().filter(run -> !excluded.contains(run.subject())).toList());
    }

    @Override
    public Cohort loadFor(List<Pipeline> pipelines, Notices notices, Progress progress) {
        CohortBuilder cohort = new CohortBuilder(preprocessing, Pipeline.inputOf(pipelines), notices);
        runs.forEach(cohort::add);
        return cohort.build();
    }
}
