package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Passes a target through a stage, with no more of it in view than the design allows. */
record TargetFeed(Design design, Notices notices) {
    Domain through(FittedStage stage, Domain target) {
        return design.protocol().isOnline() && stage.step() instanceof AdaptiveStep adaptive
                ? online(adaptive.track(Tracking.NEVER_FORGET), target)
                : stage.applyToTarget(target, design.adapt(), notices);
    }

    /** The labelled trials have all arrived by the time of the fit, so they share one reference. */
    private Domain online(Tracker tracker, Domain target) {
        int[] labelled = target.positions(label -> label >= 0);
        int calibration = labelled.length == 0 ? 0 : labelled[labelled.length - 1] + 1;
        for (int i = 0; i < calibration; i++) {
            tracker.next(target.data().select(i), target.labels()[i], true);
        }
        List<Data> results = new ArrayList<>();
        for (int i = 0; i < target.size(); i++) {
            results.add(tracker.next(
                    target.data().select(i),
                    Math.min(target.labels()[i], Domain.UNLABELLED),
                    i >= calibration && design.protocol() == Protocol.ONLINE));
        }
        return target.with(Data.concat(results));
    }
}
