package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a stage may learn from. It never holds a label that will be scored. */
public final class Training {
    private final List<Domain> sources;
    private final Optional<Domain> target;
    private final List<String> classes;
    private final long seed;
    private final Notices notices;

    public Training(List<Domain> sources, Optional<Domain> target, List<String> classes, long seed, Notices notices) {
        this.sources = List.copyOf(sources);
        this.target = target;
        this.classes = List.copyOf(classes);
        this.seed = seed;
        this.notices = notices;
    }

    /** Other people's sessions, with their labels. */
    public List<Domain> sources() {
        return sources;
    }

    /** The new person's labelled trials, and the unlabelled ones too for a stage that needs the whole target. */
    public Optional<Domain> target() {
        return target;
    }

    public List<String> classes() {
        return classes;
    }

    /** The only source of randomness that a stage may use. */
    public long seed() {
        return seed;
    }

    public Notices notices() {
        return notices;
    }

    public Training with(List<Domain> otherSources, Optional<Domain> otherTarget) {
        return new Training(otherSources, otherTarget, classes, seed, notices);
    }

    /** Every labelled trial of the sources and the target, as one domain that holds every class. */
    public Domain pooled() {
        List<Domain> parts = Stream.concat(sources.stream(), target.stream())
                .map(domain -> domain.where(label -> label >= 0))
                .filter(domain -> domain.size() > 0)
                .toList();
        int[] labels = parts.stream()
                .flatMapToInt(domain -> Arrays.stream(domain.labels()))
                .toArray();
        missingClass(labels).ifPresent(name -> {
            throw new InputException("There is no usable training trial of class '" + name
                    + "'. Check its code under classes: against the events that `bcialign inspect` lists.");
        });
        return new Domain("", "", Data.concat(parts.stream().map(Domain::data).toList()), labels);
    }

    /** The target's labelled trials, if it has any. */
    public Optional<Domain> labelledTarget() {
        return target.map(domain -> domain.where(label -> label >= 0)).filter(domain -> domain.size() > 0);
    }

    /** The target's labelled trials, if they cover every class. */
    public Optional<Domain> targetWithEveryClass() {
        return labelledTarget().filter(domain -> missingClass(domain.labels()).isEmpty());
    }

    /** The labelled trials of the sources alone, as one domain that holds every class. */
    public Domain pooledSources() {
        return with(sources, Optional.empty()).pooled();
    }

    /** The target's labelled trials when they cover every class, else {@link #pooled}. */
    public Domain targetElseSources() {
        Optional<Domain> covering = targetWithEveryClass();
        if (covering.isEmpty() && labelledTarget().isPresent()) {
            notices.warn("The target's labelled trials miss a class, so they were pooled with the sources.");
        }
        return covering.orElseGet(this::pooled);
    }

    private Optional<String> missingClass(int[] labels) {
        return IntStream.range(0, classes.size())
                .filter(k -> Arrays.stream(labels).noneMatch(label -> label == k))
                .mapToObj(classes::get)
                .findFirst();
    }
}
