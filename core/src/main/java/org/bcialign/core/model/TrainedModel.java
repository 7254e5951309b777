package org.bcialign.core.model;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.quality.ClassRuns;
import org.bcialign.core.quality.WatchedSession;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Version;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/**
 * All that is needed to decode a new person's raw signal. It holds no raw EEG.
 *
 * @param reading the study file's keys on how to read a file, as YAML; the core never looks inside
 */
public record TrainedModel(
        Preprocessing preprocessing, FittedPipeline pipeline, Provenance provenance, String reading) {
    public static TrainedModel train(
            Cohort cohort, Pipeline typed, long seed, String study, String reading, Notices notices) {
        Pipeline pipeline = AutoStage.resolve(typed, cohort);
        Preprocessing preprocessing = preprocessingFor(cohort.preprocessing(), pipeline);
        List<Domain> sources = Parallel.map(
                cohort.sessions(),
                session -> (pipeline.usesRest() ? session : session.withoutRest())
                        .screened(Adapt.OFFLINE, notices)
                        .domain());
        FittedPipeline fitted = pipeline.fit(
                        new Training(sources, Optional.empty(), preprocessing.classes(), seed, notices), Adapt.OFFLINE)
                .fitted();
        Provenance provenance = new Provenance(
                study,
                sources.stream().map(Domain::toString).toList(),
                sources.stream()
                        .mapToInt(source -> source.positions(label -> label >= 0).length)
                        .sum(),
                Version.current(),
                Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString());
        return new TrainedModel(preprocessing, fitted, provenance, reading);
    }

    /** The preprocessing with rest epochs only if the pipeline uses them. */
    public static Preprocessing preprocessingFor(Preprocessing preprocessing, Pipeline pipeline) {
        if (pipeline.usesRest() && preprocessing.epoching().rest().isEmpty()) {
            throw new InputException("Pipeline '" + pipeline.text()
                    + "' aligns on rest, but the study has none. Add, say, rest: {event: T0, window: [1, 4]}.");
        }
        return pipeline.usesRest()
                ? preprocessing
                : preprocessing.with(preprocessing.epoching().withoutRest());
    }

    /** The domain with every class label removed, as a pipeline must get a person who is being scored. */
    public static Domain blinded(Domain domain) {
        return domain.withLabels(Arrays.stream(domain.labels())
                .map(label -> Math.min(label, Domain.UNLABELLED))
                .toArray());
    }

    /** Gathers a new person's recordings for {@link #predict}. */
    public Epocher epocher(Collection<String> unlabelledCodes, Notices notices) {
        return Epocher.forDecoding(
                preprocessing.with(preprocessing.epoching().withUnlabelled(unlabelledCodes)), notices);
    }

    /** Mends faulty electrodes as a live session does, and decides each trial. */
    public List<Prediction> predict(Epochs session, Adapt adapt, Notices notices) {
        WatchedSession watched = WatchedSession.of(session, preprocessing, notices);
        Epochs mended = pipeline.pipeline().input() == Kind.COVARIANCES
                ? watched.mended()
                        .with(new Covariances(Spd.covariances(watched.mended().data())))
                : watched.mended();
        Epochs.Screened screened = mended.screened(adapt, notices);
        Cohort.reportRank(mended, notices);
        Decisions decisions = new SessionDecoding(
                        pipeline, watched, blinded(screened.domain()), screened.flags(), notices)
                .decide(adapt);
        List<Prediction> predictions = Prediction.all(session.cues(), screened.flags(), decisions);
        if (adapt == Adapt.CAUSAL) {
            classRuns(Tracking.NEVER_FORGET, notices)
                    .ifPresent(runs -> predictions.stream()
                            .filter(prediction -> prediction.flag() == Flag.NONE)
                            .forEach(prediction -> runs.next(prediction.cue(), prediction.predicted())));
        }
        return predictions;
    }

    /** Present if a long run of one class would mislead the reference. An ERP's non-targets always come in runs. */
    public Optional<ClassRuns> classRuns(Tracking tracking, Notices notices) {
        boolean misled = !preprocessing.paradigm().isEvoked()
                && !pipeline.pipeline().usesRest()
                && pipeline.stages().stream().anyMatch(stage -> stage.step() instanceof AdaptiveStep);
        return misled ? Optional.of(new ClassRuns(preprocessing.classes(), tracking, notices)) : Optional.empty();
    }
}
