package org.bcialign.core.util;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Spreads independent work over threads. Neither results nor the error reported depend on their number. */
public final class Parallel {
    private Parallel() {}

    public static <T> T usingAllCores(Supplier<T> work) {
        return using(Runtime.getRuntime().availableProcessors(), work);
    }

    /** Runs work within which {@link #map} may use this many threads. Elsewhere it uses the caller's alone. */
    public static <T> T using(int threads, Supplier<T> work) {
        if (threads <= 1 || Thread.currentThread() instanceof Worker) {
            return work.get();
        }
        ForkJoinPool pool = new ForkJoinPool(threads, Worker::new, null, false);
        try {
            return pool.submit(() -> Outcome.of(work)).get().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    public static <A, B> List<B> map(List<A> items, Function<A, B> function) {
        if (items.size() < 2 || !(Thread.currentThread() instanceof Worker)) {
            return items.stream().map(item -> unlessCancelled(function, item)).toList();
        }
        AtomicInteger firstFailure = new AtomicInteger(Integer.MAX_VALUE);
        List<Outcome<B>> outcomes = IntStream.range(0, items.size())
                .parallel()
                .mapToObj(i -> {
                    Outcome<B> outcome =
                            Outcome.of(() -> i > firstFailure.get() ? null : unlessCancelled(function, items.get(i)));
                    if (outcome.failure() != null) {
                        firstFailure.accumulateAndGet(i, Math::min);
                    }
                    return outcome;
                })
                .toList();
        return outcomes.stream().map(Outcome::get).toList();
    }

    /** Ends long work whose caller has gone. */
    public static void checkCancelled() {
        Thread thread = Thread.currentThread();
        if (thread.isInterrupted()
                || (thread instanceof Worker worker && worker.getPool().isShutdown())) {
            throw new CancellationException("The work was interrupted.");
        }
    }

    private static <A, B> B unlessCancelled(Function<A, B> function, A item) {
        checkCancelled();
        return function.apply(item);
    }

    private static final class Worker extends java.util.concurrent.ForkJoinWorkerThread {
        Worker(ForkJoinPool pool) {
            super(pool);
        }
    }

    private record Outcome<T>(T value, RuntimeException failure) {
        static <T> Outcome<T> of(Supplier<T> work) {
            try {
                return new Outcome<>(work.get(), null);
            } catch (RuntimeException e) {
                return new Outcome<>(null, e);
            }
        }

        T get() {
            if (failure != null) {
                throw failure;
            }
            return value;
        }
    }
}
