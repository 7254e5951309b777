package org.bcialign.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.auto.AutoStage;
import org.bcialign.core.evaluate.Choice;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;

/** The settings of an experiment on a {@link Study}, named as the flags of {@code evaluate}. For one thread at a time. */
public final class Evaluation {
    private final Study study;
    private final Protocol protocol;
    private Adapt adapt;
    private List<Integer> labelled = List.of(0);
    private int repeats = 1;
    private long seed;
    private Choice choice = Choice.RANDOM;
    private Optional<Study> sources = Optional.empty();

    Evaluation(Study study, String protocol) {
        this.study = study;
        this.protocol = Protocol.named(protocol);
        this.adapt = this.protocol.usualAdapt();
    }

    public Evaluation adapt(Adapt how) {
        adapt = how;
        return this;
    }

    /** The numbers of each target's trials whose labels the fit is given. */
    public Evaluation labelled(int... counts) {
        labelled = Arrays.stream(counts).boxed().toList();
        return this;
    }

    /** How those trials are chosen: random (the default), balanced or medoids. */
    public Evaluation choose(String way) {
        choice = Choice.named(way);
        return this;
    }

    public Evaluation repeats(int draws) {
        repeats = draws;
        return this;
    }

    public Evaluation seed(long value) {
        seed = value;
        return this;
    }

    /** Trains on another study's subjects, whose classes and channels may differ. */
    public Evaluation sources(Study other) {
        sources = Optional.of(other);
        return this;
    }

    /** Gives one score per pipeline, target session, source, number of labelled trials and repeat, in that order. */
    public List<Score> run(String... pipelines) {
        Design design = new Design(protocol, adapt, labelled, repeats, seed, choice);
        List<Pipeline> parsed = (pipelines.length == 0 ? Stream.of(AutoStage.NAME) : Arrays.stream(pipelines))
                .distinct()
                .map(Pipeline::parse)
                .toList();
        StudyLoader loader = study.loader();
        return Parallel.usingAllCores(() -> {
            Experiment alone = new Experiment(loader.loadFor(parsed), design, loader.notices());
            return sources
                    .map(other -> alone.withSources(other.loader().loadFor(parsed)))
                    .orElse(alone)
                    .scores(parsed, Progress.IGNORE)
                    .stream()
                    .map(Score::new)
                    .toList();
        });
    }
}
