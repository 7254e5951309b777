package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Training;

/** Pipelines merged as far as they agree, so that {@code rcsp-lda} and {@code rcsp-war} share one fit of rcsp. */
final class StageTree {
    /**
     * One pipeline's decisions on one target.
     *
     * @param stages those after the prefix, as they were fitted
     * @param seconds what they took, shared or not
     */
    record Leaf(Pipeline pipeline, int target, Decisions decisions, List<FittedStage> stages, double seconds) {}

    /** A target, after the stages that have been fitted so far. */
    private record Numbered(int number, Domain domain, List<FittedStage> stages) {
        Numbered after(FittedStage stage, Domain result) {
            return new Numbered(
                    number,
                    result,
                    Stream.concat(stages.stream(), Stream.of(stage)).toList());
        }
    }

    private final List<Pipeline> pipelines;
    private final int depth;
    private final List<StageTree> branches;

    /** By their sources. Only the first stage after the prefix sees the same sources in every task. */
    private final Map<List<Domain>, FittedStage> sourceFits = new ConcurrentHashMap<>();

    /** The pipelines agree in their first {@code depth} stages, which have been applied. */
    StageTree(List<Pipeline> pipelines, int depth) {
        this.pipelines = pipelines;
        this.depth = depth;
        Map<String, List<Pipeline>> byNextStage = pipelines.stream()
                .filter(pipeline -> pipeline.links().size() > depth)
                .collect(Collectors.groupingBy(
                        pipeline -> pipeline.links().get(depth).toString()
                                + pipeline.part(depth, pipeline.links().size()).usesRest(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        branches = byNextStage.values().stream()
                .map(agreeing -> new StageTree(agreeing, depth + 1))
                .toList();
    }

    /**
     * Fits on the training's sources, and decodes the targets.
     *
     * @param targets several only if none has a label, since they then share each fit that does not look at them
     */
    List<Leaf> decode(Training training, List<Domain> targets, TargetFeed arrival) {
        List<Numbered> numbered = new ArrayList<>();
        targets.forEach(target -> numbered.add(new Numbered(numbered.size(), target, List.of())));
        return descend(training, numbered, arrival, 0);
    }

    private List<Leaf> descend(Training training, List<Numbered> targets, TargetFeed arrival, double seconds) {
        List<Leaf> leaves = new ArrayList<>();
        for (Pipeline pipeline : pipelines) {
            if (pipeline.links().size() == depth) {
                targets.forEach(target -> leaves.add(new Leaf(
                        pipeline, target.number(), (Decisions) target.domain().data(), target.stages(), seconds)));
            }
        }
        Parallel.map(branches, branch -> branch.fit(training, targets, arrival, seconds))
                .forEach(leaves::addAll);
        return leaves;
    }

    private FittedStage fitStage(Training training) {
        Pipeline pipeline = pipelines.get(0);
        int index = depth - 1;
        if (index != PrefixCache.length(pipeline)
                || pipeline.usesRest()
                || !(pipeline.links().get(index).stage() instanceof BuiltInStage stage && stage.fitsSourcesFirst())) {
            return pipeline.fitStage(index, training);
        }
        // Not computeIfAbsent: a thread that waits inside the fit may take up another task that needs this map.
        FittedStage general = sourceFits.get(training.sources());
        if (general == null) {
            general = pipeline.fitStage(index, training.with(training.sources(), Optional.empty()));
            sourceFits.put(training.sources(), general);
        }
        Domain labelled = training.target().orElseThrow().where(label -> label >= 0);
        return labelled.size() == 0 ? general : general.correctedBy(labelled, training.notices());
    }

    /** Fits the last stage in which the pipelines agree, and goes on from there. */
    private List<Leaf> fit(Training training, List<Numbered> targets, TargetFeed arrival, double seconds) {
        Pipeline pipeline = pipelines.get(0);
        int index = depth - 1;
        if (targets.size() > 1 && pipeline.links().get(index).needsWholeTarget()) {
            return Parallel.map(targets, target -> fit(training, List.of(target), arrival, seconds)).stream()
                    .flatMap(List::stream)
                    .toList();
        }
        long start = System.nanoTime();
        List<Domain> sources = training.sources().stream()
                .map(source -> pipeline.prepared(source, index))
                .toList();
        List<Numbered> decoded;
        try {
            Domain first = pipeline.prepared(targets.get(0).domain(), index);
            FittedStage stage = fitStage(training.with(sources, Optional.of(first)));
            sources = branches.isEmpty()
                    ? List.of()
                    : Parallel.map(sources, source -> stage.applyToSource(source, training.notices()));
            decoded = Parallel.map(
                    targets,
                    target -> target.after(stage, arrival.through(stage, pipeline.prepared(target.domain(), index))));
        } catch (InputException e) {
            throw e.in("Pipeline '" + pipeline.text() + "' on " + targets.get(0).domain());
        }
        return descend(
                training.with(sources, Optional.empty()),
                decoded,
                arrival,
                seconds + (System.nanoTime() - start) / 1e9);
    }
}
