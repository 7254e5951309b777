package org.bcialign.core.notice;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.bcialign.spi.Notices;

/** Keeps each distinct notice once, and passes it on the first time. */
public final class NoticeLog implements Notices {
    private final Set<String> seen = new TreeSet<>();
    private final Notices next;

    public NoticeLog(Notices next) {
        this.next = next;
    }

    @Override
    public synchronized void warn(String message) {
        if (seen.add(message)) {
            next.warn(message);
        }
    }

    /** Sorted, since the order of arrival depends on the threads. */
    public synchronized List<String> messages() {
        return List.copyOf(seen);
    }
}
