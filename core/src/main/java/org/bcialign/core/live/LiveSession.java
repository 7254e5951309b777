package org.bcialign.core.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.model.Provenance;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.quality.Pace;
import org.bcialign.core.signal.Event;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** Follows one person's signal as it comes. Time and memory per chunk are bounded. For one thread at a time. */
public abstract class LiveSession implements AutoCloseable {
    final ReferenceGate gate;
    final List<LiveOutput.Timed> decisions = new ArrayList<>();
    final List<LiveOutput.Selection> selections = new ArrayList<>();
    private final Timeline timeline;
    private final Timeline.Listener listener = new Timeline.Listener() {
        @Override
        public void signal(Matrix filtered) {
            onSignal(filtered);
        }

        @Override
        public void runEnded() {
            onRunEnd();
        }

        @Override
        public void epoch(Timeline.Epoch epoch) {
            trials += epoch.label() >= Domain.UNLABELLED ? 1 : 0;
            onEpoch(epoch, new Cue("", trials, epoch.onset(), epoch.label(), epoch.stimulus()));
        }
    };
    private int trials;

    LiveSession(Timeline timeline, Adaptation adaptation, Pace pace, Notices notices) {
        this.timeline = timeline;
        gate = new ReferenceGate(adaptation, timeline.log(), pace, notices);
    }

    /**
     * Takes the next samples, which may be none, and any marks: early, on time or late.
     *
     * @param block channels x samples, in microvolts; it is left unchanged
     */
    public final LiveOutput push(Matrix block, List<Event> marks) {
        return push(timeline.clock().next(), block, marks);
    }

    /**
     * Takes samples that state where they lie, so that marks keep their places when samples are lost.
     *
     * <p>Samples that were skipped are a gap, and those that have come before are left out. An index that goes
     * back by more than a second, starts a new run. The index of a block without samples has no effect.
     *
     * @param first the index of the block's first sample in its run, which so lies at {@code first / rate} seconds
     */
    public LiveOutput push(long first, Matrix block, List<Event> marks) {
        timeline.push(first, block, marks, listener);
        return drain();
    }

    /** It changes nothing, and is cheap enough to ask after every chunk. */
    public final SessionStatus status() {
        return new SessionStatus(
                timeline.electrodes(),
                gate.admitted(),
                gate.settled(),
                gate.isWarmingUp(),
                !gate.isOpen(),
                timeline.seconds(),
                timeline.clock().lost());
    }

    /** The signal breaks off here. The next sample is at time 0, and what was learnt of the person stays. */
    public LiveOutput endRun() {
        timeline.endRun(listener);
        return drain();
    }

    public final void freeze(boolean on) {
        gate.freeze(on);
    }

    /** Forgets the person. The run goes on. */
    public final void reset() {
        gate.reset();
        forget();
    }

    public final State save() {
        return State.EMPTY
                .with("for", identity())
                .with("gate", List.of(gate.save()))
                .with("person", savePerson());
    }

    /** Continues from what {@link #save} gave, on this day or another. */
    public final void resume(State saved) {
        if (!saved.text("for").equals(identity())) {
            throw new InputException("The saved state is for " + saved.text("for") + ", but this session is for "
                    + identity() + ". Use the model and settings that it was saved with, or start without it.");
        }
        try {
            State ofGate = saved.parts("gate").get(0);
            gate.resume(ofGate);
            resumePerson(saved.parts("person"));
            if (!ofGate.parts().containsKey("watch")) {
                alignmentIn(saved.parts("person"))
                        .flatMap(LiveSession::meanInOlderState)
                        .ifPresent(mean -> gate.watch().resume(mean, (double) gate.admitted()));
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InputException("The saved state's parts do not fit together. Start without it.", e);
        }
    }

    /** State that was saved without a watch holds the person's mean covariance only under these names, if at all. */
    private static Optional<Matrix> meanInOlderState(State alignment) {
        return alignment.parts().getOrDefault("references", List.of(alignment)).stream()
                .flatMap(reference -> Stream.ofNullable(reference.matrices().get("arithmetic")))
                .findFirst();
    }

    /** Gives the class of an earlier trial, to learn from. */
    public abstract void label(int trial, int label);

    /** Waits until the next decision will reflect every label so far. */
    public void awaitLearning() {}

    /** The rows of {@link LiveOutput#aligned}. */
    public abstract List<String> outputChannels();

    @Override
    public void close() {}

    abstract void onSignal(Matrix filtered);

    abstract void onEpoch(Timeline.Epoch epoch, Cue cue);

    abstract void onRunEnd();

    abstract void forget();

    /** What a saved state belongs to. It is stored, so its wording must never change. */
    abstract String identity();

    abstract List<State> savePerson();

    abstract void resumePerson(List<State> saved);

    /** How many samples from this index on would be left out, as they have come before. */
    final int repeatedSamples(long first) {
        return timeline.clock().repeated(first);
    }

    /** The part of a saved person that belongs to an alignment of the channels themselves, if there is one. */
    abstract Optional<State> alignmentIn(List<State> saved);

    static String identityOf(TrainedModel model) {
        Provenance origin = model.provenance();
        return model.pipeline().text() + " trained on " + origin.trials() + " trials at " + origin.created();
    }

    private LiveOutput drain() {
        LiveOutput output = new LiveOutput(List.copyOf(decisions), List.copyOf(selections), Matrix.zeros(0, 0));
        decisions.clear();
        selections.clear();
        return output;
    }
}
