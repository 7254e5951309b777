package org.bcialign.formats.recording.mat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.Domain;

/** One session's trials, as the papers' code expects them: X and y, with their channels and rate. */
public final class SessionMat {
    private SessionMat() {}

    /** X is channels x samples x trials, and y the class from 1, or NaN. */
    public static MatWriter of(Domain session, Preprocessing preprocessing) {
        return MatlabEeg.add(new MatWriter(), "X", MatlabEeg.matrices(session.data()))
                .add(
                        "y",
                        MatArray.column(Arrays.stream(session.labels())
                                .mapToDouble(label -> label < 0 ? Double.NaN : label + 1)
                                .toArray()))
                .add("classes", preprocessing.classes())
                .add("channels", preprocessing.channels())
                .add("rate", preprocessing.trialRate());
    }

    public static boolean recognises(MatNode struct) {
        return struct.has("X") && !MatStructs.recognises(struct);
    }

    /** Only X must be there. Labels that are given replace y. */
    static Recording read(MatNode struct, Optional<MatNode> labels) {
        Recording trials = MatlabEeg.ofArray(struct.at("X"), labels.or(() -> struct.given("y")));
        return new Recording(
                struct.path(),
                MatlabEeg.channels(trials, struct.given("channels")),
                struct.given("rate")
                        .filter(rate -> trials.layout() == Recording.Layout.TRIALS)
                        .map(MatArrays::rate)
                        .orElse(Double.NaN),
                trials.layout(),
                trials.segments(),
                trials.events());
    }

    /** Whether {@link #of} made it, so that it is filtered and cut already. */
    public static boolean isOfStudy(MatNode struct) {
        return recognises(struct) && struct.has("y", "classes", "channels", "rate");
    }

    /** Its y counts the study's classes, where a model of that study knows them by their event codes. */
    public static Map<String, Integer> codes(MatNode struct, Preprocessing preprocessing) {
        List<String> classes = isOfStudy(struct) ? struct.at("classes").texts() : List.of();
        return classes.isEmpty() || !preprocessing.classes().containsAll(classes)
                ? preprocessing.epoching().classes().codes()
                : IntStream.range(0, classes.size())
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> Integer.toString(k + 1),
                                k -> preprocessing.classes().indexOf(classes.get(k))));
    }
}
