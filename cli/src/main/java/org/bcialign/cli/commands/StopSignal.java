package org.bcialign.cli.commands;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C, or a request to terminate, into a flag, and keeps Java alive until the command has finished. */
final class StopSignal implements BooleanSupplier, AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;
    /** For a command that failed as it finished, so that its error can be printed. */
    private static final long LAST_WORDS_MILLIS = 1000;

    private final Thread hook = new Thread(this::holdShutdown, "bcialign-stop");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean asked;
    private volatile int status = -1;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public boolean getAsBoolean() {
        return asked;
    }

    /** Ending in this way is no failure, so the exit status is the command's own and not the signal's. */
    void finishedWith(int exitStatus) {
        status = exitStatus;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            asked = true;
        }
    }

    private void holdShutdown() {
        asked = true;
        try {
            if (closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS) && status >= 0) {
                Runtime.getRuntime().halt(status);
            }
            Thread.sleep(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
