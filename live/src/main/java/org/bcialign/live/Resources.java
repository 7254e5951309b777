package org.bcialign.live;

import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what was opened, the latest first, and all of it even if one fails. */
final class Resources {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    <T extends AutoCloseable> T add(T resource) {
        open.push(resource);
        return resource;
    }

    void close() {
        if (open.isEmpty()) {
            return;
        }
        try {
            open.pop().close();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        } finally {
            close();
        }
    }
}
