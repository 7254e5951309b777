package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.Prediction;

/**
 * Finds trials that share samples, as when cues follow each other faster than the window lasts.
 *
 * @param reach cues that are fewer seconds apart than this share a sample
 */
record Overlap(double reach) {
    static Overlap of(Preprocessing preprocessing) {
        double rate = preprocessing.rate();
        return new Overlap(preprocessing
                .epoching()
                .window()
                .filter(window -> rate > 0)
                .map(window -> (window.length(rate) - 0.5) / rate)
                .orElse(0.0));
    }

    /** The given trials, and all that share a sample with one. The cues are in the order of the recording. */
    Set<Integer> around(Set<Integer> trials, List<Cue> cues) {
        Set<Integer> all = new HashSet<>(trials);
        for (int trial : trials) {
            for (int step : new int[] {-1, 1}) {
                for (int i = trial + step;
                        i >= 0 && i < cues.size() && share(cues.get(trial), cues.get(i));
                        i += step) {
                    all.add(i);
                }
            }
        }
        return all;
    }

    /** Trials of one class that share samples are right or wrong together, so they count once against chance. */
    List<Prediction> independent(List<Prediction> scored) {
        Map<Integer, Cue> lastOfClass = new HashMap<>();
        List<Prediction> apart = new ArrayList<>();
        for (Prediction each : scored) {
            Cue last = lastOfClass.get(each.cue().label());
            if (last == null || !share(last, each.cue())) {
                lastOfClass.put(each.cue().label(), each.cue());
                apart.add(each);
            }
        }
        return apart;
    }

    private boolean share(Cue one, Cue other) {
        return Math.abs(one.onset() - other.onset()) < reach
                && one.segment() == other.segment()
                && one.file().equals(other.file());
    }
}
