package org.bcialign.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.FlashAveraging;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Notices;

/**
 * The job of scoring pipelines on a study.
 *
 * @param sources another study to train on
 * @param average the number of flashes of one stimulus that make a trial
 */
public record Evaluate(
        StudySource study, Optional<StudySource> sources, List<Pipeline> pipelines, Design design, int average) {
    /** Each one once; {@code auto} if none is named. */
    public static List<Pipeline> parse(List<String> pipelines) {
        return (pipelines.isEmpty() ? List.of(AutoStage.NAME) : pipelines)
                .stream().distinct().map(Pipeline::parse).toList();
    }

    /** Reads the recordings. The result runs the pipelines. */
    public Experiment prepare(Notices notices, Progress progress) {
        Function<StudySource, Cohort> load =
                source -> FlashAveraging.averaged(source.loadFor(pipelines, notices, progress), average, notices);
        Experiment alone = new Experiment(load.apply(study), design, notices);
        return sources.map(load).map(alone::withSources).orElse(alone);
    }

    /** The outcomes without their predictions. */
    public List<Outcome> scores(Notices notices, Progress progress) {
        return prepare(notices, progress).scores(pipelines, progress);
    }
}
