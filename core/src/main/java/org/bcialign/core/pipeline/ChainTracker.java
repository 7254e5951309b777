package org.bcialign.core.pipeline;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Passes single trials through fitted stages, and holds the tracker of each adaptive one. */
final class ChainTracker implements Tracker {
    private final List<FittedStage> stages;
    private final Map<Integer, Tracker> trackers = new TreeMap<>();
    private final int stagesForRest;
    private final Tracking tracking;

    ChainTracker(List<FittedStage> stages, Tracking tracking) {
        this.stages = stages;
        this.tracking = tracking;
        int lastUsingRest = -1;
        for (int i = 0; i < stages.size(); i++) {
            if (stages.get(i).step() instanceof AdaptiveStep adaptive) {
                trackers.put(i, adaptive.track(tracking));
            }
            lastUsingRest = stages.get(i).link().usesRest() ? i : lastUsingRest;
        }
        stagesForRest = lastUsingRest + 1;
    }

    /** A rest epoch stops at the last stage that needs it, so its result means nothing. */
    @Override
    public Data next(Data trial, int label, boolean adapt) {
        Data data = trial;
        for (int i = 0; i < (label == Domain.REST ? stagesForRest : stages.size()); i++) {
            Tracker tracker = trackers.get(i);
            data = tracker == null ? stages.get(i).step().apply(data) : tracker.next(data, label, adapt);
        }
        return data;
    }

    @Override
    public void realign() {
        trackers.values().forEach(Tracker::realign);
        trackers.replaceAll((stage, tracker) -> stages.get(stage)
                .aligner()
                .map(aligner -> aligner.track(tracking))
                .orElse(tracker));
    }

    @Override
    public State save() {
        return State.EMPTY.with(
                "stages", trackers.values().stream().map(Tracker::save).toList());
    }

    @Override
    public void resume(State saved) {
        List<State> parts = saved.parts("stages");
        if (parts.size() != trackers.size()) {
            throw new InputException(
                    "The saved state belongs to another pipeline. Use the model that it was saved with.");
        }
        Iterator<State> next = parts.iterator();
        trackers.values().forEach(tracker -> tracker.resume(next.next()));
    }
}
