package org.bcialign.live;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Work from the streams' and the page's threads, which the session's one thread does in order. */
final class Inbox implements Executor {
    /** When it is full, samples wait in liblsl's buffer, which is bounded too. */
    private static final int CAPACITY = 1024;

    private static final long PATIENCE_MILLIS = 100;

    private final BlockingQueue<Runnable> work = new ArrayBlockingQueue<>(CAPACITY);
    private volatile boolean closed;

    @Override
    public void execute(Runnable task) {
        try {
            boolean taken = false;
            while (!closed && !taken) {
                taken = work.offer(task, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Does the next task, or returns after a moment without one. */
    void runNext() throws InterruptedException {
        Runnable task = work.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        if (task != null) {
            task.run();
        }
    }

    /** Takes no more work. */
    void close() {
        closed = true;
    }

    /** Does the work that is still waiting. */
    void drain() {
        for (Runnable task = work.poll(); task != null; task = work.poll()) {
            task.run();
        }
    }
}
