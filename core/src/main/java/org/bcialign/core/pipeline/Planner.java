package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;

/** Chooses the form of data that each stage gets, and adds the conversions that a pipeline leaves unsaid. */
final class Planner {
    private static final int MAX_STAGES = 24;

    private final List<TypedStage> terms;
    private final Kind goal;
    private int furthest = -1;
    private String obstacle = "";

    private Planner(List<TypedStage> terms, Kind goal) {
        this.terms = terms;
        this.goal = goal;
    }

    static List<ConfiguredStage> plan(List<TypedStage> terms) {
        return plan(terms, Kind.TRIALS, Kind.DECISIONS);
    }

    static List<ConfiguredStage> plan(List<TypedStage> terms, Kind start, Kind goal) {
        if (terms.size() > MAX_STAGES) {
            throw new InputException("A pipeline may have at most " + MAX_STAGES + " stages.");
        }
        terms.forEach(term -> ConfiguredStage.of(term, Kind.TRIALS));
        Planner planner = new Planner(terms, goal);
        return planner.from(0, start).orElseThrow(() -> new InputException(planner.obstacle));
    }

    private Optional<List<ConfiguredStage>> from(int index, Kind available) {
        if (index == terms.size()) {
            if (available == goal) {
                return Optional.of(List.of());
            }
            if (goal != Kind.DECISIONS) {
                blocked(index, "It ends in " + available + ", but must end in " + goal + ", as ts and csp do.");
                return Optional.empty();
            }
            blocked(
                    index,
                    "It ends in " + available + ", not in a classifier. Add one, such as "
                            + (available == Kind.COVARIANCES ? "mdm." : "lda."));
            return Optional.empty();
        }
        TypedStage term = terms.get(index);
        List<Kind> takes = takes(ConfiguredStage.of(term, available));
        for (Kind kind : takes) {
            if (kind != available && (available != Kind.TRIALS || kind == Kind.DECISIONS)) {
                continue;
            }
            List<ConfiguredStage> links = new ArrayList<>();
            if (kind != available) {
                links.add(ConfiguredStage.of(new TypedStage(kind == Kind.COVARIANCES ? "cov" : "flatten"), available));
            }
            ConfiguredStage link = ConfiguredStage.of(term, kind);
            links.add(link);
            Optional<List<ConfiguredStage>> rest = from(index + 1, link.gives());
            if (rest.isPresent()) {
                links.addAll(rest.get());
                return Optional.of(links);
            }
        }
        String wanted = takes.stream().map(Kind::toString).collect(Collectors.joining(" or "));
        boolean bridgeable = available == Kind.COVARIANCES && takes.contains(Kind.FEATURES);
        blocked(
                index,
                term.name() + " takes " + wanted + ", but gets " + available + ". "
                        + (bridgeable ? "Put ts or csp before it." : "Reorder the stages, or leave one out."));
        return Optional.empty();
    }

    private static List<Kind> takes(ConfiguredStage link) {
        return link.stage() instanceof BuiltInStage builtIn
                ? builtIn.takes(link.options())
                : link.stage().takes();
    }

    private void blocked(int index, String reason) {
        if (index > furthest) {
            furthest = index;
            obstacle = reason;
        }
    }
}
