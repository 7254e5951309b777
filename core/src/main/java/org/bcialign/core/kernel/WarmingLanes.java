package org.bcialign.core.kernel;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Gives the plain loops until the vector loops are faster.
 *
 * <p>Until the JVM's optimising compiler has been through them, vector loops are a hundred times slower than plain
 * ones. So once there has been enough work to repay it, a thread rehearses them on toy matrices. The two kinds agree
 * to the last bit, so the moment of the change shows in no result.
 */
final class WarmingLanes implements TunedKernels.LaneSource {
    /** In multiply-adds: some tens of milliseconds. */
    private static final long WORTH_WARMING = 50_000_000;
    /** These make each loop hot enough to be compiled. The later ones only look whether it has been. */
    private static final int EAGER_REHEARSALS = 300;

    private static final long PAUSE_MILLISECONDS = 5;
    private static final long PATIENCE_NANOSECONDS = 60_000_000_000L;

    private final Consumer<Kernels> rehearsal;
    private final AtomicLong workSeen = new AtomicLong();
    private final AtomicBoolean started = new AtomicBoolean();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile Lanes lanes = PlainLanes.INSTANCE;

    WarmingLanes(Consumer<Kernels> rehearsal) {
        this.rehearsal = rehearsal;
    }

    @Override
    public Lanes forWork(long work) {
        if (!started.get() && workSeen.addAndGet(work) > WORTH_WARMING) {
            start();
        }
        return lanes;
    }

    void start() {
        if (started.compareAndSet(false, true)) {
            Thread thread = new Thread(this::warm, "bcialign-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The loops that stay. */
    Lanes await() throws InterruptedException {
        start();
        finished.await();
        return lanes;
    }

    private void warm() {
        try {
            Optional<Lanes> vector = Platform.vectorLanes();
            if (vector.isPresent() && overtakes(TunedKernels.on(vector.get()))) {
                lanes = vector.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError e) {
            // The work itself will report it.
            lanes = PlainLanes.INSTANCE;
        } finally {
            finished.countDown();
        }
    }

    private boolean overtakes(Kernels vector) throws InterruptedException {
        Kernels plain = TunedKernels.on(PlainLanes.INSTANCE);
        long start = System.nanoTime();
        long plainTime = Long.MAX_VALUE;
        for (int round = 0; System.nanoTime() - start < PATIENCE_NANOSECONDS; round++) {
            long vectorTime = time(vector);
            if (vectorTime < plainTime) {
                // The best of several, since any one may have been interrupted.
                for (int i = 0; i < 3; i++) {
                    plainTime = Math.min(plainTime, time(plain));
                }
                if (vectorTime < plainTime) {
                    return true;
                }
            }
            if (round > EAGER_REHEARSALS) {
                Thread.sleep(PAUSE_MILLISECONDS);
            }
        }
        return false;
    }

    private long time(Kernels kernels) {
        long start = System.nanoTime();
        rehearsal.accept(kernels);
        return System.nanoTime() - start;
    }
}
