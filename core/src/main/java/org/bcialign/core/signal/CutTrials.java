package org.bcialign.core.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.spi.Matrix;

/** Each cut trial is guarded by itself, so a fault that lasts for a whole trial shows only against the others. */
public final class CutTrials {
    private CutTrials() {}

    /** Makes a channel flat if it is NaN in most trials, and NaN in a trial where it alone stands still. */
    public static List<Matrix> mended(List<Matrix> trials, int[] channels) {
        List<Matrix> mended = new ArrayList<>(trials);
        for (int channel : channels) {
            long absent =
                    trials.stream().filter(trial -> isAbsent(trial, channel)).count();
            long still =
                    trials.stream().filter(trial -> isStill(trial, channel)).count();
            for (int i = 0; i < trials.size() && absent + still > 0; i++) {
                boolean dead = 2 * (absent + still) > trials.size();
                if (dead ? isAbsent(trials.get(i), channel) : isStill(trials.get(i), channel)) {
                    mended.set(i, filled(mended.get(i), channel, dead ? 0 : Double.NaN));
                }
            }
        }
        return mended;
    }

    private static boolean isAbsent(Matrix trial, int channel) {
        int start = channel * trial.columns();
        return Arrays.stream(trial.values(), start, start + trial.columns()).noneMatch(Double::isFinite);
    }

    private static boolean isStill(Matrix trial, int channel) {
        int start = channel * trial.columns();
        return trial.columns() > Plateaus.MOVES_TO_LEARN
                && Arrays.stream(trial.values(), start, start + trial.columns())
                        .allMatch(value -> Double.isFinite(value) && value == trial.values()[start]);
    }

    private static Matrix filled(Matrix trial, int channel, double value) {
        Matrix copy = trial.times(1);
        Arrays.fill(copy.values(), channel * trial.columns(), (channel + 1) * trial.columns(), value);
        return copy;
    }
}
