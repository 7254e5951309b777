package org.bcialign.matlab;

import java.util.Arrays;
import org.bcialign.core.epoch.Recipe;
import org.bcialign.formats.mat.MatArray;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.spi.Domain;

/** One session's trials, as the papers' code expects them. */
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
}
