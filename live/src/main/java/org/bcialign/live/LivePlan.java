package org.bcialign.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.SessionSetup;

/**
 * What the user asked of a live session.
 *
 * @param withMarkers the session, if a marker stream is there at the start
 * @param withPage the session, if the page is to give the task
 * @param cells a speller's letters, row by row; else empty
 * @param signal the signal stream's name; empty for the one in sight
 * @param markers the same for the marker stream, or {@link #NO_MARKERS}
 * @param channels in place of the stream's own names; empty to keep those
 * @param seconds how long to run from the moment that the signal is found; infinite to run until stopped
 * @param port of the page; 0 for any that is free
 */
public record LivePlan(
        SessionSetup withMarkers,
        SessionSetup withPage,
        List<String> cells,
        String signal,
        String markers,
        List<String> channels,
        double seconds,
        Optional<Path> recording,
        int port) {
    public static final String NO_MARKERS = "none";

    ModelSource model() {
        return withMarkers.model().orElseThrow();
    }
}
