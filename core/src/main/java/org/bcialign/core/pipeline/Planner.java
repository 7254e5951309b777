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

    private final List<Term> terms;
    private int furthest = -1;
    private String obstacle = "";

    private Planner(List<Term> terms) {
        this.terms = terms;
    }

    static List<Link> plan(List<Term> terms) {
        if (terms.size() > MAX_STAGES) {
            throw new InputException("A pipeline may have at most " + MAX_STAGES + " stages.");
        }
        terms.forEach(term -> Link.of(term, Kind.TRIALS));
        Planner planner = new Planner(terms);
        return planner.from(0, Kind.TRIALS).orElseThrow(() -> new InputException(planner.obstacle));
    }

    private Optional<List<Link>> from(int index, Kind available) {
        if (index == terms.size()) {
            if (available == Kind.DECISIONS) {
                return Optional.of(List.of());
            }
            blocked(
                    index,
                    "It ends in " + available + ", not in a classifier. Add one, such as "
                            + (available == Kind.COVARIANCES ? "mdm." : "lda."));
            return Optional.empty();
        }
        Term term = terms.get(index);
        List<Kind> takes = Stages.named(term.name()).takes();
        for (Kind kind : takes) {
            if (kind != available && (available != Kind.TRIALS || kind == Kind.DECISIONS)) {
                continue;
            }
            List<Link> links = new ArrayList<>();
            if (kind != available) {
                links.add(Link.of(new Term(kind == Kind.COVARIANCES ? "cov" : "flatten"), available));
            }
            Link link = Link.of(term, kind);
            links.add(link);
            Optional<List<Link>> rest = from(index + 1, link.gives());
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

    private void blocked(int index, String reason) {
        if (index > furthest) {
            furthest = index;
            obstacle = reason;
        }
    }
}
