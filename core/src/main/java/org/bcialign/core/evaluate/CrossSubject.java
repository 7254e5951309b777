package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Link;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/** Leave one subject out: trains on everyone else, and decodes each of that person's sessions without labels. */
public final class CrossSubject {
    private final Cohort cohort;
    private final Adapt adapt;
    private final long seed;
    private final Notices notices;
    private final Fronts fronts;

    public CrossSubject(Cohort cohort, Adapt adapt, long seed, Notices notices) {
        if (cohort.subjects().size() < 2) {
            throw new InputException("Leaving one subject out needs two or more, but the study has only "
                    + Text.list(cohort.subjects()) + ". Check {subject} in files:, and select:.");
        }
        this.cohort = cohort;
        this.adapt = adapt;
        this.seed = seed;
        this.notices = notices;
        this.fronts = new Fronts(cohort, notices);
    }

    public List<Outcome> run(List<Pipeline> pipelines, Progress progress) {
        pipelines.forEach(pipeline -> TrainedModel.recipeFor(cohort.recipe(), pipeline));
        Runnable tick = progress.start(
                "Evaluating", pipelines.size() * cohort.subjects().size());
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < pipelines.size(); i++) {
            Pipeline pipeline = pipelines.get(i);
            List<Domain> sources = fronts.of(pipeline, Adapt.OFFLINE);
            List<Domain> targets = fronts.of(pipeline, adapt);
            Parallel.map(cohort.subjects(), subject -> {
                        List<Outcome> fold = fold(pipeline, subject, sources, targets);
                        tick.run();
                        return fold;
                    })
                    .forEach(outcomes::addAll);
            fronts.keepFor(pipelines.subList(i + 1, pipelines.size()));
        }
        return outcomes;
    }

    private List<Outcome> fold(Pipeline pipeline, String subject, List<Domain> sources, List<Domain> targets) {
        Pipeline rest =
                pipeline.part(pipeline.perDomainLength(), pipeline.links().size());
        List<Domain> others = sources.stream()
                .filter(source -> !source.subject().equals(subject))
                .toList();
        Training training =
                new Training(others, Optional.empty(), cohort.recipe().classes(), seed, notices);
        Optional<FittedPipeline> shared = rest.links().stream().anyMatch(Link::needsWholeTarget)
                ? Optional.empty()
                : Optional.of(rest.fit(training, adapt).fitted());
        List<Outcome> outcomes = new ArrayList<>();
        for (int session = 0; session < targets.size(); session++) {
            Domain target = TrainedModel.blinded(targets.get(session));
            if (target.subject().equals(subject)) {
                Decisions decisions = shared.isPresent()
                        ? (Decisions) shared.get().apply(target, adapt, notices).data()
                        : rest.fit(training.with(others, Optional.of(target)), adapt)
                                .decisions()
                                .orElseThrow();
                Epochs epochs = fronts.epochs(pipeline, session);
                List<Prediction> predictions = Prediction.all(
                        epochs.cues(), epochs.screened(adapt, notices).flags(), decisions);
                outcomes.add(new Outcome(
                        pipeline.text(),
                        "cross-subject",
                        adapt,
                        subject,
                        target.session(),
                        0,
                        0,
                        Metrics.of(predictions),
                        predictions));
            }
        }
        return outcomes;
    }
}
