package org.bcialign.core.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;

/** Divides the sources into parts that stand in, each in turn, for a new person. */
public final class SourceFolds {
    private static final int BLOCKS = 5;

    /** One division of the sources. */
    public record Fold(List<Domain> training, List<Domain> heldOut) {}

    private SourceFolds() {}

    /** Without the new person, unless there is nobody else to learn from. */
    public static Training sourcesAlone(Training training) {
        return training.with(
                training.sources().isEmpty() ? training.target().stream().toList() : training.sources(),
                Optional.empty());
    }

    /** The labelled trials that {@link #sourcesAlone} leaves out. */
    public static Optional<Domain> person(Training training) {
        return training.target().filter(target -> !training.sources().isEmpty());
    }

    /**
     * Holds out whole subjects: one at a time, or several when they outnumber the folds. A lone subject is divided by
     * session, and a lone session into stretches of time. A fold whose training part lacks a class is left out.
     */
    public static List<Fold> of(List<Domain> sources, int classes, int most) {
        List<List<Domain>> units = bySubject(sources);
        if (units.size() == 1) {
            units = (sources.size() > 1 ? sources : stretches(sources.get(0)))
                    .stream().map(List::of).toList();
        }
        int count = Math.min(most, units.size());
        List<Fold> folds = new ArrayList<>();
        for (int fold = 0; fold < count; fold++) {
            List<Domain> training = new ArrayList<>();
            List<Domain> heldOut = new ArrayList<>();
            for (int unit = 0; unit < units.size(); unit++) {
                (unit % count == fold ? heldOut : training).addAll(units.get(unit));
            }
            if (coverAll(training, classes)) {
                folds.add(new Fold(training, heldOut));
            }
        }
        return folds;
    }

    public static List<List<Domain>> bySubject(List<Domain> sources) {
        return List.copyOf(sources.stream()
                .filter(source -> source.size() > 0)
                .collect(Collectors.groupingBy(Domain::subject, TreeMap::new, Collectors.toList()))
                .values());
    }

    public static boolean coverAll(List<Domain> domains, int classes) {
        return Arrays.stream(labels(domains)).distinct().count() == classes;
    }

    public static int[] labels(List<Domain> domains) {
        return domains.stream()
                .flatMapToInt(domain -> Arrays.stream(domain.labels()))
                .toArray();
    }

    /** What a pipeline makes of each domain as a new person, without its labels. */
    public static Matrix logits(FittedPipeline pipeline, List<Domain> domains, Adapt adapt) {
        return Matrix.stack(Parallel.map(domains, domain -> {
            int[] unknown = new int[domain.size()];
            Arrays.fill(unknown, Domain.UNLABELLED);
            return Rows.logits(pipeline.apply(domain.withLabels(unknown), adapt, Notices.IGNORE)
                    .data());
        }));
    }

    private static List<Domain> stretches(Domain session) {
        int count = Math.min(BLOCKS, session.size());
        return IntStream.range(0, count)
                .mapToObj(i ->
                        session.select(IntStream.range(i * session.size() / count, (i + 1) * session.size() / count)
                                .toArray()))
                .toList();
    }
}
