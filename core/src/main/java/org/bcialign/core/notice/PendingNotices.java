package org.bcialign.core.notice;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bcialign.spi.Notices;

/** Holds each distinct notice until it is collected. */
public final class PendingNotices implements Notices {
    /** Keeps memory bounded, should messages hold changing numbers. */
    private static final int REMEMBERED = 256;

    private final Set<String> seen = new HashSet<>();
    private final List<String> waiting = new ArrayList<>();

    @Override
    public synchronized void warn(String message) {
        if (seen.size() == REMEMBERED) {
            seen.clear();
        }
        if (seen.add(message) && waiting.size() < REMEMBERED) {
            waiting.add(message);
        }
    }

    public synchronized List<String> collect() {
        List<String> collected = List.copyOf(waiting);
        waiting.clear();
        return collected;
    }
}
