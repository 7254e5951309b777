package org.bcialign.core.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.bcialign.spi.Matrix;

/**
 * Gives the plain loops until the vector loops are compiled.
 *
 * <p>Until the JVM's optimising compiler has been through them, vector loops make an object of every vector, and are
 * far slower than plain ones. So once there has been enough work to repay it, a thread rehearses them on toy matrices
 * until they allocate next to nothing. The two kinds agree to the last bit, so the moment of the change shows in no result.
 */
final class WarmingLanes implements TunedKernels.LaneSource {
    static final WarmingLanes INSTANCE = new WarmingLanes();

    /** In multiply-adds: some tens of milliseconds. */
    private static final long WORTH_WARMING = 50_000_000;
    /** From here on a batch gains more by leaving the processor to the compiler than by going ahead. */
    private static final long WORTH_WAITING = 300_000_000;

    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(3);
    /** A JVM without an optimising compiler never gets there. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(60);

    private static final int TOY_SIZE = 7;
    /**
     * In bytes for each lane. The compiler sometimes leaves a few objects for good, which
     * cost little, so the longer the wait the more are accepted.
     */
    private static final long FEW_BYTES = 400;

    private static final long MOST_BYTES = 5000;
    /** So many rehearsals put every loop in the compiler's queue. Later ones only keep it there, and watch. */
    private static final int EAGER_REHEARSALS = 30;

    private static final long PAUSE_MILLISECONDS = 20;

    private final AtomicLong workSeen = new AtomicLong();
    private final AtomicBoolean started = new AtomicBoolean();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile long startTime = System.nanoTime();
    private volatile Lanes lanes = PlainLanes.INSTANCE;

    private WarmingLanes() {}

    @Override
    public Lanes forWork(long work) {
        if (finished.getCount() > 0 && workSeen.addAndGet(work) > WORTH_WARMING) {
            start();
        }
        return lanes;
    }

    @Override
    public Lanes forBatch(long work) {
        forWork(work);
        return workSeen.get() > WORTH_WAITING ? await(startTime + LONGEST_WAIT - System.nanoTime()) : lanes;
    }

    void start() {
        if (started.compareAndSet(false, true)) {
            startTime = System.nanoTime();
            Thread thread = new Thread(this::warm, "bcialign-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** The loops that stay. */
    Lanes await() {
        start();
        return await(PATIENCE);
    }

    private Lanes await(long nanoseconds) {
        try {
            return finished.await(nanoseconds, TimeUnit.NANOSECONDS) ? lanes : PlainLanes.INSTANCE;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return lanes;
        }
    }

    private void warm() {
        try {
            Optional<Lanes> vector =
                    Kernels.active() instanceof TunedKernels ? Platform.vectorLanes() : Optional.empty();
            if (vector.isPresent() && getsCompiled(vector.get())) {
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

    private boolean getsCompiled(Lanes vector) throws InterruptedException {
        List<Matrix> toys = new ArrayList<>();
        for (int lane = 0; lane < vector.width(); lane++) {
            int seed = lane;
            toys.add(Matrix.of(TOY_SIZE, TOY_SIZE, (i, j) -> (i == j ? 9 : 0) + Math.sin(seed + (i + 1) * (j + 1))));
        }
        LongSupplier allocated = Platform.allocationCounter();
        Batch batch = new Batch(vector, TOY_SIZE);
        for (int rehearsal = 0; System.nanoTime() - startTime < PATIENCE; rehearsal++) {
            long before = allocated.getAsLong();
            batch.load(toys, 0);
            batch.whiten(toys.get(0));
            batch.takeLogarithms();
            batch.load(toys, 0);
            batch.decompose(true);
            long bytes = (allocated.getAsLong() - before) / vector.width();
            double waited = Math.min(1, (System.nanoTime() - startTime) / (double) LONGEST_WAIT);
            if (bytes < Math.max(FEW_BYTES, MOST_BYTES * waited * waited)) {
                return true;
            }
            Thread.sleep(rehearsal < EAGER_REHEARSALS ? 0 : PAUSE_MILLISECONDS);
        }
        return false;
    }
}
