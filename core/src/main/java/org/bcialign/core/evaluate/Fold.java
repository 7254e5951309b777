package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * A target session and the sessions that it is decoded with, by their positions in their cohorts.
 *
 * @param source the one subject that the sources belong to, under one-to-one; else empty text
 */
record Fold(int target, String source, List<Integer> sources) {
    static List<Fold> all(Protocol protocol, Cohort targets, Cohort sources, boolean needSources, Notices notices) {
        List<Fold> folds = new ArrayList<>();
        for (int target = 0; target < targets.sessions().size(); target++) {
            Epochs session = targets.sessions().get(target);
            if (protocol == Protocol.CROSS_SESSION) {
                folds.add(new Fold(
                        target,
                        "",
                        where(
                                sources,
                                other -> other.subject().equals(session.subject())
                                        && !other.session().equals(session.session()))));
            } else if (protocol == Protocol.ONE_TO_ONE && needSources) {
                for (String source : sources.subjects()) {
                    if (!source.equals(session.subject())) {
                        folds.add(new Fold(
                                target,
                                source,
                                where(sources, other -> other.subject().equals(source))));
                    }
                }
            } else {
                folds.add(new Fold(
                        target, "", where(sources, other -> !other.subject().equals(session.subject()))));
            }
        }
        folds.removeIf(fold -> needSources && fold.sources.isEmpty());
        requireSome(folds, protocol, targets);
        List<String> left = new ArrayList<>(targets.subjects());
        folds.forEach(fold -> left.remove(targets.sessions().get(fold.target).subject()));
        if (!left.isEmpty()) {
            notices.warn(
                    "Not scored, for want of another " + (protocol == Protocol.CROSS_SESSION ? "session" : "subject")
                            + " to train on: " + Text.list(left) + ".");
        }
        return folds;
    }

    private static void requireSome(List<Fold> folds, Protocol protocol, Cohort targets) {
        if (folds.isEmpty()) {
            throw new InputException(
                    protocol == Protocol.CROSS_SESSION
                            ? "The cross-session protocol needs two or more sessions of a subject, but each has one."
                                    + " Mark them with {session} in files:."
                            : "Leaving one subject out needs two or more, but the study has only "
                                    + Text.list(targets.subjects())
                                    + ". Check {subject} in files:, and select:. `--pipeline untrained` needs nobody else.");
        }
    }

    private static List<Integer> where(Cohort cohort, Predicate<Epochs> test) {
        return IntStream.range(0, cohort.sessions().size())
                .filter(i -> test.test(cohort.sessions().get(i)))
                .boxed()
                .toList();
    }
}
