package org.bcialign.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.LabelSelection;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.workflow.Evaluate;

/** The settings of an experiment on a {@link Study}, named as the flags of {@code evaluate}. For one thread at a time. */
public final class Evaluation {
    private final Study study;
    private final Protocol protocol;
    private Adapt adapt;
    private List<Integer> labelled = List.of(0);
    private int repeats = 1;
    private int average = 1;
    private long seed;
    private LabelSelection choice = LabelSelection.RANDOM;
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
        choice = LabelSelection.named(way);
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

    /** In an ERP study, trains on and scores the means of so many flashes of one stimulus. */
    public Evaluation average(int flashes) {
        average = flashes;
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
        Evaluate job = new Evaluate(
                study.source(), sources.map(Study::source), Evaluate.parse(List.of(pipelines)), design, average);
        return Parallel.usingAllCores(() -> job.scores(study.notices(), Progress.IGNORE)).stream()
                .map(Score::new)
                .toList();
    }
}
