package org.bcialign.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;

/** Reads the pipelines that a stage holds in an option, as in {@code ensemble(of=ts-lr+mdm)}. */
public final class NestedPipelines {
    /** Planning tries each form of data at each level, so its cost is exponential in this. */
    private static final int MAX_DEPTH = 3;

    private NestedPipelines() {}

    /** One or more pipelines joined by '+', each from one form of data to another. */
    public static List<Pipeline> parse(String text, Kind start, Kind goal) {
        requireShallow(text);
        List<Pipeline> pipelines = new ArrayList<>();
        for (String one : TypedStage.split(text, '+')) {
            try {
                pipelines.add(
                        new Pipeline(one, Planner.plan(Shorthands.expand(TypedStage.parseAll(one)), start, goal)));
            } catch (InputException e) {
                throw e.in("'" + one + "'");
            }
        }
        return pipelines;
    }

    /** The forms that all of them can start from, the cheapest first. Without any, it says what is wrong. */
    public static List<Kind> starts(String text, Kind goal) {
        List<Kind> starts = new ArrayList<>();
        for (Kind start : List.of(Kind.COVARIANCES, Kind.FEATURES, Kind.TRIALS)) {
            try {
                parse(text, start, goal);
                starts.add(start);
            } catch (InputException e) {
                if (start == Kind.TRIALS && starts.isEmpty()) {
                    throw e;
                }
            }
        }
        return starts;
    }

    private static void requireShallow(String text) {
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            if (depth > MAX_DEPTH) {
                throw new InputException("Brackets may be nested " + (MAX_DEPTH + 1) + " deep at most.");
            }
        }
    }
}
