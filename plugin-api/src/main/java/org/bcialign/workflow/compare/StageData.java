package org.bcialign.workflow.compare;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/** The sources and the target, between two stages. */
record StageData(List<Domain> sources, Domain target) {
    /** The trials that a saved array may cover. */
    enum Side {
        SOURCE,
        TARGET,
        /** Whichever its size fits. */
        EITHER;

        String name(String stage) {
            return this == EITHER ? stage : stage + "_" + name().toLowerCase(Locale.ROOT);
        }
    }

    StageData map(UnaryOperator<Domain> change) {
        return new StageData(sources.stream().map(change).toList(), change.apply(target));
    }

    StageData through(FittedStage stage, Notices notices) {
        return new StageData(
                stage.link().gives() == Kind.DECISIONS
                        ? List.of()
                        : Parallel.map(sources, source -> stage.applyToSource(source, notices)),
                stage.applyToTarget(target, Adapt.OFFLINE, notices));
    }

    List<Domain> domains() {
        return Stream.concat(sources.stream(), Stream.of(target)).toList();
    }

    /** The whole side comes first. A script may also leave out the target's labelled trials, or count them as sources. */
    List<Data> candidates(Side side) {
        List<Data> source = sources.stream()
                .map(domain -> domain.where(label -> label != Domain.REST).data())
                .toList();
        Data whole = target.where(label -> label != Domain.REST).data();
        Data unlabelled = target.where(label -> label == Domain.UNLABELLED).data();
        Function<Data, Data> after = last -> last.size() == 0
                ? Data.concat(source)
                : Data.concat(Stream.concat(source.stream(), Stream.of(last)).toList());
        if (side == Side.TARGET || source.isEmpty()) {
            return List.of(whole, unlabelled);
        }
        return side == Side.SOURCE
                ? List.of(
                        Data.concat(source),
                        after.apply(target.where(label -> label >= 0).data()))
                : List.of(whole, unlabelled, Data.concat(source), after.apply(whole));
    }

    /** The candidate with as many trials as some axis of their array, the expected axis first. */
    Data fitting(Side side, MatArray theirs) {
        List<Data> all = candidates(side);
        Kind kind = all.get(0).kind();
        return IntStream.of(kind == Kind.TRIALS || kind == Kind.COVARIANCES ? 2 : 0, 0, 1)
                .boxed()
                .flatMap(axis -> all.stream().filter(data -> data.size() == theirs.length(axis)))
                .findFirst()
                .orElse(all.get(0));
    }
}
