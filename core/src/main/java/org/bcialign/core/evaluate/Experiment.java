package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/** Scores pipelines on every session of a cohort, all on the same splits. This is the way in to every protocol. */
public final class Experiment {
    private final Cohort cohort;
    private final Optional<Cohort> others;
    private final Design design;
    private final Optional<SpellingScorer> spelling;
    private final Notices notices;

    public Experiment(Cohort cohort, Design design, Notices notices) {
        this(cohort, Optional.empty(), design, Optional.empty(), notices);
    }

    private Experiment(
            Cohort cohort, Optional<Cohort> others, Design design, Optional<SpellingScorer> spelling, Notices notices) {
        this.spelling = spelling;
        this.cohort = cohort;
        this.others = others;
        this.design = design;
        this.notices = notices;
    }

    /** Trains on another study, whose classes and channels are matched to this one's. */
    public Experiment withSources(Cohort sources) {
        if (design.protocol() == Protocol.CROSS_SESSION) {
            throw new InputException("The cross-session protocol trains on the subject's own sessions, so it cannot"
                    + " take them from another study. Leave --sources out, or choose another protocol.");
        }
        return new Experiment(
                cohort, Optional.of(OtherStudy.matched(sources, cohort, notices)), design, spelling, notices);
    }

    /** Also spells each session that has no labelled trial, if the study is of a speller. */
    public Experiment withSpelling(SpellingSettings settings) {
        boolean unlabelled = design.labelled().get(0) == 0;
        return new Experiment(
                cohort,
                others,
                design,
                unlabelled ? SpellingScorer.of(cohort, settings, notices) : Optional.empty(),
                notices);
    }

    public Cohort cohort() {
        return cohort;
    }

    /** The targets' cohort, then the sources' if that is another. */
    public List<Cohort> cohorts() {
        return others.map(other -> List.of(cohort, other)).orElse(List.of(cohort));
    }

    public Design design() {
        return design;
    }

    /** Each pipeline once, with the stages that {@code auto} stands for here. */
    public List<Pipeline> resolved(List<Pipeline> typed) {
        Map<String, Pipeline> byText = new LinkedHashMap<>();
        typed.forEach(pipeline -> byText.putIfAbsent(pipeline.text(), AutoStage.resolve(pipeline, cohort)));
        return List.copyOf(byText.values());
    }

    /** One outcome per pipeline, target session, source, number of labelled trials and repeat, in that order. */
    public List<Outcome> run(List<Pipeline> pipelines, Progress progress) {
        return collect(pipelines, progress, true);
    }

    /** The same without the predictions, of which a large grid has millions. */
    public List<Outcome> scores(List<Pipeline> pipelines, Progress progress) {
        return collect(pipelines, progress, false);
    }

    /** Runs the tasks that the log wants, and gives the number of tasks in the whole experiment. */
    public int run(List<Pipeline> typed, Progress progress, TaskLog log) {
        List<Pipeline> pipelines = resolved(typed);
        pipelines.forEach(this::check);
        List<Fold> folds = Fold.all(
                design.protocol(),
                cohort,
                others.orElse(cohort),
                typed.stream().anyMatch(Pipeline::needsSources),
                notices);
        Map<Integer, Splitter> splitters = new TreeMap<>();
        for (Fold fold : folds) {
            splitters.computeIfAbsent(
                    fold.target(),
                    target -> new Splitter(
                            cohort.sessions().get(target), design, Overlap.of(cohort.preprocessing()), notices));
        }
        TaskPlan plan = new TaskPlan(design, pipelines, folds);
        Runnable tick = progress.start("Evaluating", (int)
                IntStream.range(0, plan.tasks()).filter(log::wants).count());
        PrefixCache targetPrefixes = new PrefixCache(cohort, notices);
        PrefixCache sourcePrefixes = others.map(other -> new PrefixCache(other, notices.in("Sources")))
                .orElse(targetPrefixes);
        for (int group = 0; group < plan.groups().size(); group++) {
            List<Integer> tasks = plan.tasksOf(group).filter(log::wants).boxed().toList();
            if (!tasks.isEmpty()) {
                Group shared = new Group(plan.groups().get(group), sourcePrefixes, targetPrefixes);
                Parallel.map(tasks, task -> {
                    log.finished(task, shared.run(plan, plan.unitOf(task), folds, splitters));
                    tick.run();
                    return task;
                });
            }
            List<Pipeline> remaining = plan.groups().stream()
                    .skip(group + 1L)
                    .map(same -> same.get(0))
                    .toList();
            targetPrefixes.keepFor(remaining);
            sourcePrefixes.keepFor(remaining);
        }
        return plan.tasks();
    }

    private void check(Pipeline pipeline) {
        for (Cohort each : cohorts()) {
            TrainedModel.preprocessingFor(each.preprocessing(), pipeline);
            pipeline.requireInput(each.sessions().get(0).data().kind());
        }
        others.ifPresent(other -> OtherStudy.requireSameShape(other, cohort, pipeline));
        if (design.adapt() == Adapt.CAUSAL) {
            pipeline.requireIndependentOfTarget(design.protocol().isOnline() ? "run online" : "run causally");
        }
    }

    private List<Outcome> collect(List<Pipeline> pipelines, Progress progress, boolean withPredictions) {
        Map<Long, Outcome> all = new ConcurrentSkipListMap<>();
        run(pipelines, progress, new TaskLog() {
            @Override
            public boolean wants(int task) {
                return true;
            }

            @Override
            public void finished(int task, Map<Long, Outcome> rows) {
                rows.forEach((row, outcome) -> all.put(row, withPredictions ? outcome : outcome.with(List.of())));
            }
        });
        return List.copyOf(all.values());
    }

    /** A flash's class is drawn afresh each time, so there the samples that neighbours share do not help a guess. */
    private Metrics metrics(List<Prediction> predictions) {
        Metrics metrics = Metrics.of(predictions);
        return cohort.preprocessing().paradigm().isEvoked()
                ? metrics
                : metrics.with(
                        ChanceLevel.of(Overlap.of(cohort.preprocessing()).independent(Metrics.scored(predictions))));
    }

    /** Pipelines that have the same prefix, with every session passed through it. */
    private final class Group {
        private final StageTree tree;
        private final List<PrefixCache.Session> sources;
        private final List<PrefixCache.Session> targets;

        private final List<FittedStage> prefix;

        /** The stages of the prefix that depend on where an online session starts. */
        private final List<FittedStage> pending;

        private final TargetFeed arrival = new TargetFeed(design, notices);

        Group(List<Pipeline> pipelines, PrefixCache sourcePrefixes, PrefixCache targetPrefixes) {
            Pipeline first = pipelines.get(0);
            int length = PrefixCache.length(first);
            int ready = design.protocol().isOnline() ? targetPrefixes.orderlessLength(first) : length;
            tree = new StageTree(pipelines, length);
            sources = sourcePrefixes.of(first, length, Adapt.OFFLINE);
            targets = targetPrefixes.of(first, ready, design.adapt());
            prefix = targetPrefixes.stages(first);
            pending = prefix.subList(ready, length);
        }

        Map<Long, Outcome> run(TaskPlan plan, TaskPlan.Unit unit, List<Fold> folds, Map<Integer, Splitter> splitters) {
            List<Fold> own = unit.folds().stream().map(folds::get).toList();
            List<Target> split = own.stream()
                    .map(fold -> new Target(
                            targets.get(fold.target()),
                            splitters
                                    .get(fold.target())
                                    .split(unit.labelled(), unit.repeats().get(0))))
                    .toList();
            Training training = new Training(
                    own.get(0).sources().stream()
                            .map(i -> sources.get(i).domain())
                            .toList(),
                    Optional.empty(),
                    cohort.preprocessing().classes(),
                    design.seed(),
                    notices);
            long start = System.nanoTime();
            List<Domain> shown =
                    new ArrayList<>(split.stream().map(Target::shown).toList());
            pending.forEach(stage -> shown.replaceAll(domain -> arrival.through(stage, domain)));
            double aligning = (System.nanoTime() - start) / 1e9 / shown.size();
            Map<Long, Outcome> rows = new TreeMap<>();
            for (StageTree.Leaf leaf : tree.decode(training, shown, arrival)) {
                Target target = split.get(leaf.target());
                List<Prediction> predictions = target.predictions(leaf.decisions());
                Metrics metrics = metrics(predictions);
                List<SpellingScore> spelt = unit.labelled() > 0 ? List.of() : spelt(leaf, own.get(leaf.target()));
                for (int repeat : unit.repeats()) {
                    rows.put(
                            plan.row(leaf.pipeline(), unit.folds().get(leaf.target()), unit.labelled(), repeat),
                            new Outcome(
                                    leaf.pipeline().text(),
                                    design.protocol().toString(),
                                    design.adapt(),
                                    shown.get(leaf.target()).subject(),
                                    shown.get(leaf.target()).session(),
                                    own.get(leaf.target()).source(),
                                    unit.labelled(),
                                    repeat,
                                    metrics,
                                    target.prefixSeconds() + aligning + leaf.seconds(),
                                    spelt,
                                    predictions));
                }
            }
            return rows;
        }

        private List<SpellingScore> spelt(StageTree.Leaf leaf, Fold fold) {
            if (spelling.isEmpty() || leaf.pipeline().links().stream().anyMatch(ConfiguredStage::needsWholeTarget)) {
                return List.of();
            }
            List<FittedStage> stages =
                    Stream.concat(prefix.stream(), leaf.stages().stream()).toList();
            return spelling.get()
                    .score(
                            new FittedPipeline(leaf.pipeline().text(), stages),
                            cohort.sessions().get(fold.target()));
        }
    }
}
