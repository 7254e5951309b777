package org.bcialign.core.util;

import java.util.concurrent.atomic.AtomicInteger;

/** Hears how far long work has come, possibly from several threads. */
@FunctionalInterface
public interface Progress {
    Progress IGNORE = (task, done, total) -> {};

    void update(String task, int done, int total);

    /** Announces a task, and gives what to call after each of its parts. */
    default Runnable start(String task, int total) {
        AtomicInteger done = new AtomicInteger();
        update(task, 0, total);
        return () -> update(task, done.incrementAndGet(), total);
    }
}
