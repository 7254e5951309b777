package org.bcialign.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.mat.MatArray;
import org.bcialign.formats.mat.MatArrays;
import org.bcialign.formats.mat.MatNode;
import org.bcialign.formats.mat.MatStructs;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.spi.Domain;

/** One session's trials, as the papers' code expects them: X and y, with their channels and rate. */
public final class SessionMat {
    private SessionMat() {}

    /** X is channels x samples x trials, and y the class from 1, or NaN. */
    public static MatWriter of(Domain session, Recipe recipe) {
        return Sessions.add(new MatWriter(), "X", Sessions.matrices(session.data()))
                .add(
                        "y",
                        MatArray.column(Arrays.stream(session.labels())
                                .mapToDouble(label -> label < 0 ? Double.NaN : label + 1)
                                .toArray()))
                .add("classes", recipe.classes())
                .add("channels", recipe.channels())
                .add("rate", recipe.trialRate());
    }

    static boolean recognises(MatNode struct) {
        return struct.has("X") && !MatStructs.recognises(struct);
    }

    /** Only X must be there. Labels that are given replace y. */
    static Recording read(MatNode struct, Optional<MatNode> labels) {
        Recording trials = Sessions.ofArray(struct.at("X"), labels.or(() -> struct.given("y")));
        return new Recording(
                struct.path(),
                Sessions.channels(trials, struct.given("channels")),
                struct.given("rate")
                        .filter(rate -> trials.layout() == Recording.Layout.TRIALS)
                        .map(MatArrays::rate)
                        .orElse(Double.NaN),
                trials.layout(),
                trials.segments(),
                trials.events());
    }

    /** Whether {@link #of} made it, so that it is filtered and cut already. */
    static boolean isOfStudy(MatNode struct) {
        return recognises(struct) && struct.has("y", "classes", "channels", "rate");
    }

    /** Its y counts the study's classes, where a model of that study knows them by their event codes. */
    static Map<String, Integer> codes(MatNode struct, Recipe recipe) {
        List<String> classes = isOfStudy(struct) ? struct.at("classes").texts() : List.of();
        return classes.isEmpty() || !recipe.classes().containsAll(classes)
                ? recipe.cutting().classes().codes()
                : IntStream.range(0, classes.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> Integer.toString(k + 1),
                                k -> recipe.classes().indexOf(classes.get(k))));
    }
}
