package org.bcialign.workflow.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.Decisions;
import org.bcialign.workflow.compare.Agreement.Check;

/** Another script's predicted labels against ours. */
final class LabelComparison {
    private LabelComparison() {}

    /** They may be the classes' codes or names, count from 1 or from 0, or be -1 and 1. The first that fits them all is meant. */
    static Check check(String stage, String name, MatNode node, Decisions ours, ClassCodes classes) {
        List<String> theirs = node.texts().stream().map(Event::normalise).toList();
        if (theirs.size() != ours.size()) {
            return new Check(
                    stage,
                    name,
                    1,
                    0,
                    "You have " + Text.count(theirs.size(), "label") + ", and the target has "
                            + Text.count(ours.size(), "trial")
                            + ". Check the target, and how many of its trials are labelled.");
        }
        int count = classes.names().size();
        Function<IntFunction<String>, Map<String, Integer>> coding =
                code -> IntStream.range(0, count).boxed().collect(Collectors.toMap(code::apply, k -> k));
        Map<String, Integer> meant = Stream.of(
                        coding.apply(classes.names()::get),
                        classes.codes(),
                        coding.apply(k -> Integer.toString(k + 1)),
                        coding.apply(Integer::toString),
                        Map.of("-1", 0, "1", 1))
                .filter(codes -> codes.keySet().containsAll(theirs))
                .findFirst()
                .orElse(Map.of());
        int[] differing = IntStream.range(0, theirs.size())
                .filter(i -> meant.getOrDefault(theirs.get(i), -1) != ours.predicted(i))
                .toArray();
        return new Check(
                stage,
                name,
                (double) differing.length / theirs.size(),
                0,
                hint(differing, theirs.size(), meant.isEmpty(), classes));
    }

    private static String hint(int[] differing, int trials, boolean unknown, ClassCodes classes) {
        if (unknown) {
            return "Your labels are not those of the classes " + Text.list(classes.names())
                    + ". Number them from 1, in that order.";
        }
        if (differing.length == trials) {
            return "Every label differs, so the classes may be swapped. Their order is " + Text.list(classes.names())
                    + ".";
        }
        return "The labels differ in " + differing.length + " of " + trials + " trials: "
                + Text.list(Arrays.stream(differing).map(i -> i + 1).boxed().toList())
                + ". Save the earlier stages too, and check the priors and the threshold.";
    }
}
