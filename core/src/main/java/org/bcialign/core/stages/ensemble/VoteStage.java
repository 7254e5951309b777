package org.bcialign.core.stages.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Trains a pipeline on each source subject, and takes the majority. */
public final class VoteStage extends BuiltInStage {
    public VoteStage() {
        super(
                "vote",
                "Trains the pipeline on each source subject and takes the majority, as in xdawn-rgc-vote",
                Kind.TRIALS,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("of", "mdm", "a pipeline", text -> !text.isEmpty()));
    }

    @Override
    public List<Kind> takes(Options options) {
        return NestedPipelines.starts(options.text("of"), Kind.DECISIONS);
    }

    @Override
    public boolean needsWholeTarget(Options options) {
        return member(options, takes(options).get(0)).links().stream().anyMatch(ConfiguredStage::needsWholeTarget);
    }

    @Override
    public boolean learnsFromTarget(Options options) {
        return member(options, takes(options).get(0)).links().stream().anyMatch(ConfiguredStage::learnsFromTarget);
    }

    @Override
    public State fit(Training training, Options options) {
        Pipeline member = member(options, training.sources().get(0).data().kind());
        Map<String, List<Domain>> bySubject = training.sources().stream()
                .collect(Collectors.groupingBy(Domain::subject, LinkedHashMap::new, Collectors.toList()));
        List<List<Domain>> voters = new ArrayList<>();
        bySubject.forEach((subject, sessions) -> {
            long classes = sessions.stream()
                    .flatMapToInt(session -> Arrays.stream(session.labels()))
                    .distinct()
                    .count();
            if (classes == training.classes().size()) {
                voters.add(sessions);
            } else {
                training.notices().warn(subject + " lacks a class, and has no vote.");
            }
        });
        if (voters.isEmpty()) {
            throw new InputException("No source subject has trials of every class. Leave vote out.");
        }
        return Branches.store(State.EMPTY, Parallel.map(voters, sessions -> {
            FittedPipeline fitted = member.fit(training.with(sessions, training.target()), Adapt.OFFLINE)
                    .fitted();
            // The outer pipeline keeps the sources, if any must.
            return new FittedPipeline(fitted.text(), fitted.stages());
        }));
    }

    @Override
    public Step load(State state, Options options) {
        List<FittedPipeline> voters = Branches.stored(state);
        if (voters.isEmpty()) {
            throw new InputException("The stored vote has no voters. Train the model again.");
        }
        return new Branches(
                voters,
                Collections.nCopies(voters.size(), UnaryOperator.identity()),
                VoteStage::tally,
                VoteStage::tally);
    }

    private static Pipeline member(Options options, Kind start) {
        List<Pipeline> members = NestedPipelines.parse(options.text("of"), start, Kind.DECISIONS);
        if (members.size() != 1 || members.get(0).usesRest()) {
            throw new InputException("vote takes one pipeline, with any alignment on rest before the vote, as in"
                    + " ra(reference=rest)-vote-mdm.");
        }
        return members.get(0);
    }

    /** The voters' mean probabilities count as one more vote, which breaks ties and cannot overturn a majority. */
    private static Decisions tally(List<Data> ballots) {
        Decisions first = (Decisions) ballots.get(0);
        int classes = first.probabilities().columns();
        double[] votes = new double[first.size() * classes];
        for (Data ballot : ballots) {
            Decisions decisions = (Decisions) ballot;
            for (int i = 0; i < votes.length; i++) {
                votes[i] += decisions.probabilities().values()[i] / ballots.size();
            }
            for (int trial = 0; trial < first.size(); trial++) {
                votes[trial * classes + decisions.predicted(trial)]++;
            }
        }
        Matrix shares = new Matrix(first.size(), classes, votes).times(1.0 / (ballots.size() + 1));
        return new Decisions(shares, Decisions.fromLogits(shares).scores());
    }
}
