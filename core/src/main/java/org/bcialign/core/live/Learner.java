package org.bcialign.core.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Trials;

/** Refits a pipeline on the person's labelled trials, on a thread of its own. */
final class Learner implements AutoCloseable {
    /** Bounds on the trials kept, and on the numbers in them. The oldest unlabelled trial goes first. */
    private static final int MOST_TRIALS = 2000;

    private static final int MOST_VALUES = 1 << 24;
    /** The latest trials stay even while unlabelled, as their labels may yet come. */
    private static final int AWAITING_LABELS = 32;

    private record Kept(int trial, Matrix data, int label) {}

    private final FittedPipeline original;
    private final Notices notices;
    private final boolean keepsSignal;
    private final List<Kept> kept = new ArrayList<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "bcialign-refit");
        thread.setDaemon(true);
        return thread;
    });
    private double rate;
    private boolean outdated;
    private Future<FittedPipeline> running;
    private FittedPipeline finished;

    Learner(FittedPipeline original, Notices notices) {
        if (!original.learnsFromTarget()) {
            throw new InputException("Pipeline '" + original.text() + "' cannot learn from the new person's labels."
                    + " Train one that can, such as ea-rcsp-owar.");
        }
        this.original = original;
        this.notices = notices;
        keepsSignal = original.pipeline().input() == Kind.TRIALS;
    }

    void remember(Cue cue, Trials trial) {
        rate = trial.rate();
        Matrix data = keepsSignal
                ? trial.signals().get(0)
                : Spd.covariance(trial.signals().get(0));
        kept.add(new Kept(cue.label() == Domain.REST ? 0 : cue.trial(), data, cue.label()));
        if (kept.size() > Math.min(MOST_TRIALS, MOST_VALUES / data.values().length)) {
            kept.remove(IntStream.range(0, kept.size() - AWAITING_LABELS)
                    .filter(i -> kept.get(i).label() < 0)
                    .findFirst()
                    .orElse(0));
        }
        outdated |= cue.label() >= 0;
        advance();
    }

    void label(int trial, int label) {
        for (int i = kept.size() - 1; i >= 0 && trial > 0; i--) {
            if (kept.get(i).trial() == trial) {
                kept.set(i, new Kept(trial, kept.get(i).data(), label));
                outdated = true;
                advance();
                return;
            }
        }
        notices.warn("A label was ignored, as its trial was flagged, is too old, or has not ended yet.");
    }

    /** A pipeline that has been refitted since the last call. It never waits. */
    Optional<FittedPipeline> takeRefit() {
        advance();
        Optional<FittedPipeline> latest = Optional.ofNullable(finished);
        finished = null;
        return latest;
    }

    void await() {
        while (running != null) {
            collect();
            advance();
        }
    }

    void forget() {
        if (running != null) {
            running.cancel(true);
        }
        running = null;
        finished = null;
        outdated = false;
        kept.clear();
    }

    State save() {
        return State.EMPTY
                .with("rate", rate)
                .with(
                        "trials",
                        kept.stream()
                                .map(each ->
                                        State.EMPTY.with("data", each.data()).with("label", each.label()))
                                .toList());
    }

    void resume(State saved) {
        rate = saved.number("rate");
        saved.parts("trials").forEach(each -> kept.add(new Kept(0, each.matrix("data"), (int) each.number("label"))));
        outdated = kept.stream().anyMatch(each -> each.label() >= 0);
        advance();
    }

    /** Waits for the thread, as a host may exit next. */
    @Override
    public void close() {
        worker.shutdownNow();
        try {
            worker.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One refit runs at a time. Labels that come meanwhile go into the next one together. */
    private void advance() {
        if (running != null && running.isDone()) {
            collect();
        }
        if (running == null && outdated) {
            outdated = false;
            List<Matrix> data = kept.stream().map(Kept::data).toList();
            Domain person = new Domain(
                    "The new person",
                    "",
                    keepsSignal ? new Trials(data, rate) : new Covariances(data),
                    kept.stream().mapToInt(Kept::label).toArray());
            running = worker.submit(() -> original.refit(person, notices));
        }
    }

    private void collect() {
        try {
            finished = running.get();
        } catch (ExecutionException e) {
            notices.warn("The model was not refitted, and stays as it was: "
                    + e.getCause().getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        }
        running = null;
    }
}
