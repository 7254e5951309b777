package org.bcialign.core.model;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.auto.AutoStage;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Version;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/**
 * All that is needed to decode a new person's raw signal. It holds no raw EEG.
 *
 * @param reading the study file's keys on how to read a file, as YAML; the core never looks inside
 */
public record TrainedModel(Recipe recipe, FittedPipeline pipeline, Provenance provenance, String reading) {
    public static TrainedModel train(
            Cohort cohort, Pipeline typed, long seed, String study, String reading, Notices notices) {
        Pipeline pipeline = AutoStage.resolve(typed, cohort);
        Recipe recipe = recipeFor(cohort.recipe(), pipeline);
        List<Domain> sources = Parallel.map(
                cohort.sessions(),
                session -> (pipeline.usesRest() ? session : session.withoutRest())
                        .screened(Adapt.OFFLINE, notices)
                        .domain());
        FittedPipeline fitted = pipeline.fit(
                        new Training(sources, Optional.empty(), recipe.classes(), seed, notices), Adapt.OFFLINE)
                .fitted();
        Provenance provenance = new Provenance(
                study,
                sources.stream().map(Domain::toString).toList(),
                sources.stream()
                        .mapToInt(source -> source.positions(label -> label >= 0).length)
                        .sum(),
                Version.current(),
                Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString());
        return new TrainedModel(recipe, fitted, provenance, reading);
    }

    /** The recipe with rest epochs only if the pipeline uses them. */
    public static Recipe recipeFor(Recipe recipe, Pipeline pipeline) {
        if (pipeline.usesRest() && recipe.cutting().rest().isEmpty()) {
            throw new InputException("Pipeline '" + pipeline.text()
                    + "' aligns on rest, but the study has none. Add, say, rest: {event: T0, window: [1, 4]}.");
        }
        return pipeline.usesRest() ? recipe : recipe.with(recipe.cutting().withoutRest());
    }

    /** The domain with every class label removed, as a pipeline must get a person who is being scored. */
    public static Domain blinded(Domain domain) {
        return domain.withLabels(Arrays.stream(domain.labels())
                .map(label -> Math.min(label, Domain.UNLABELLED))
                .toArray());
    }

    /** Gathers a new person's recordings for {@link #predict}. */
    public Epocher epocher(Collection<String> unlabelledCodes, Notices notices) {
        return new Epocher(
                recipe.with(recipe.cutting().withUnlabelled(unlabelledCodes)),
                pipeline.pipeline().input(),
                notices);
    }

    public List<Prediction> predict(Epochs session, Adapt adapt, Notices notices) {
        Epochs.Screened screened = session.screened(adapt, notices);
        for (int channel : session.flatChannels()) {
            notices.warn("Channel " + recipe.channels().get(channel) + " is flat. Check its electrode.");
        }
        Cohort.reportRank(session, notices);
        Decisions decisions = (Decisions)
                pipeline.apply(blinded(screened.domain()), adapt, notices).data();
        return Prediction.all(session.cues(), screened.flags(), decisions);
    }
}
