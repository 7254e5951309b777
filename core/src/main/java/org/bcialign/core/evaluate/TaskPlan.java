package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.pipeline.Pipeline;

/** Cuts an experiment into tasks, each of which runs the pipelines of one prefix on one unit. */
final class TaskPlan {
    /**
     * Folds that have the same sources, under one setting.
     *
     * @param repeats those that this one result stands for
     */
    record Unit(List<Integer> folds, int labelled, List<Integer> repeats) {}

    private final Design design;
    private final List<Pipeline> pipelines;
    private final int folds;
    private final List<List<Pipeline>> groups;
    private final List<Unit> units = new ArrayList<>();

    TaskPlan(Design design, List<Pipeline> pipelines, List<Fold> folds) {
        this.design = design;
        this.pipelines = pipelines;
        this.folds = folds.size();
        groups = List.copyOf(pipelines.stream()
                .collect(Collectors.groupingBy(PrefixCache::name, LinkedHashMap::new, Collectors.toList()))
                .values());
        Map<List<Integer>, List<Integer>> bySources = IntStream.range(0, folds.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> folds.get(i).sources(), LinkedHashMap::new, Collectors.toList()));
        List<Integer> repeats = IntStream.range(0, design.repeats()).boxed().toList();
        for (List<Integer> sharing : bySources.values()) {
            for (int count : design.labelled()) {
                for (List<Integer> together : count == 0 ? List.of(sharing) : singly(sharing)) {
                    for (List<Integer> alike : design.isDrawn(count) ? singly(repeats) : List.of(repeats)) {
                        units.add(new Unit(together, count, alike));
                    }
                }
            }
        }
    }

    List<List<Pipeline>> groups() {
        return groups;
    }

    int tasks() {
        return groups.size() * units.size();
    }

    IntStream tasksOf(int group) {
        return IntStream.range(group * units.size(), (group + 1) * units.size());
    }

    Unit unitOf(int task) {
        return units.get(task % units.size());
    }

    /** Rows go by pipeline, then fold, number of labelled trials and repeat. */
    long row(Pipeline pipeline, int fold, int labelled, int repeat) {
        long curve = (long) pipelines.indexOf(pipeline) * folds + fold;
        return (curve * design.labelled().size() + design.labelled().indexOf(labelled)) * design.repeats() + repeat;
    }

    private static List<List<Integer>> singly(List<Integer> items) {
        return items.stream().map(List::of).toList();
    }
}
