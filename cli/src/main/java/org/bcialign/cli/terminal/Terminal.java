package org.bcialign.cli.terminal;

import java.io.PrintWriter;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Notices;

/** Warnings and the progress bar, on standard error. The bar shows only at a terminal, and only once work is slow. */
public final class Terminal implements Notices, Progress, AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000;
    private static final int WIDTH = 30;

    private final PrintWriter err;
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    private final boolean interactive = Boolean.getBoolean("bcialign.terminal");
    private final long started = System.nanoTime();
    private int barLength;

    public Terminal(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void warn(String message) {
        say("warning: " + message);
    }

    public synchronized void say(String message) {
        close();
        err.println(Text.printable(message));
        err.flush();
    }

    @Override
    public synchronized void update(String task, int done, int total) {
        close();
        if (interactive && done < total && System.nanoTime() - started > QUIET_NANOS) {
            int filled = (int) ((long) WIDTH * done / total);
            String bar = task + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total;
            barLength = bar.length();
            err.print(bar);
            err.flush();
        }
    }

    /** Wipes the bar. */
    @Override
    public synchronized void close() {
        if (barLength > 0) {
            err.print("\r" + " ".repeat(barLength) + "\r");
            err.flush();
            barLength = 0;
        }
    }
}
