package org.bcialign.cli;

/**
 * Collects the whole heap whenever that has had to grow.
 *
 * <p>Java 17 does so by itself. The serial collector of Java 25 rather grows the heap up to its limit, and so
 * keeps every recording that has been read.
 */
final class HeapTrimmer {
    private static final int FIRST_JAVA = 25;
    private static final long PAUSE_MILLISECONDS = 20;

    private HeapTrimmer() {}

    static void start() {
        if (Runtime.version().feature() >= FIRST_JAVA) {
            Thread thread = new Thread(HeapTrimmer::watch, "bcialign-heap");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void watch() {
        Runtime runtime = Runtime.getRuntime();
        long limit = runtime.totalMemory();
        try {
            while (true) {
                Thread.sleep(PAUSE_MILLISECONDS);
                if (runtime.totalMemory() > limit) {
                    // MinHeapFreeRatio then leaves room, so collections get rarer as the data grows.
                    runtime.gc();
                    limit = runtime.totalMemory();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
