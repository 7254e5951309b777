package org.bcialign.core.speller;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Adds up the flashes themselves, and leaves the verdict to a decoder that learns from them. */
public final class LearningJudge implements Judge {
    private final Layout layout;
    private final double[] counts;
    private GridTracker tracker;
    private Matrix sums = Matrix.zeros(0, 0);

    public LearningJudge(Layout layout) {
        this.layout = layout;
        counts = new double[layout.stimuli()];
    }

    /** As {@link FittedPipeline#track}, for a pipeline that ends in this step. The open letter is kept. */
    public Tracker follow(FittedPipeline pipeline, GridTracker.Source last, Tracking tracking) {
        GridTracker made = last.track(tracking);
        made.useGrid(layout);
        tracker = made;
        List<FittedStage> stages = new ArrayList<>(pipeline.stages());
        FittedStage stage = stages.remove(stages.size() - 1);
        stages.add(new FittedStage(stage.link(), stage.state(), new Tracked(last, made)));
        return new FittedPipeline(pipeline.text(), stages).track(tracking);
    }

    @Override
    public void add(int stimulus, double logOdds) {
        if (Double.isFinite(logOdds)) {
            double[] flash = tracker.lastFlash();
            sums = sums.rows() == 0 ? Matrix.zeros(counts.length, flash.length) : sums;
            for (int j = 0; j < flash.length; j++) {
                sums.values()[stimulus * flash.length + j] += flash[j];
            }
            counts[stimulus]++;
        }
    }

    @Override
    public Optional<double[]> probabilities(int sequences) {
        return sums.rows() == 0 ? Optional.empty() : Optional.of(tracker.weigh(Letter.centred(layout, sums, counts)));
    }

    @Override
    public List<Cell> close(boolean chosen) {
        List<Cell> earlier = chosen ? tracker.close(Letter.centred(layout, sums, counts)) : List.of();
        sums = Matrix.zeros(0, 0);
        Arrays.fill(counts, 0);
        return earlier;
    }

    /** Hands the pipeline a tracker that the judge can reach too. */
    private record Tracked(AdaptiveStep step, Tracker tracker) implements AdaptiveStep {
        @Override
        public Domain applyOffline(Domain domain, Notices notices) {
            return step.applyOffline(domain, notices);
        }

        @Override
        public Tracker track(Tracking tracking) {
            return tracker;
        }
    }
}
