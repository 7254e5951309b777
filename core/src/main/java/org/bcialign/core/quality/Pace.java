package org.bcialign.core.quality;

import org.bcialign.core.epoch.Preprocessing;

/**
 * How many epochs make up the evidence for a fault. A blink or a pop spans several flashes, but only one imagined
 * movement.
 *
 * @param span the epochs that cover two seconds or more
 * @param rate samples per second within an epoch
 * @param evoked whether the classes differ in an epoch's waveform, and not in its covariance
 */
public record Pace(int span, double rate, boolean evoked) {
    private static final int FLASHES = 12;
    private static final double SECONDS = 2;

    /** For epochs that overlap, as those of an ERP do. */
    public static Pace ofFlashes(double rate) {
        return new Pace(FLASHES, rate, true);
    }

    public static Pace ofWindows(double seconds, double rate) {
        return new Pace((int) Math.min(FLASHES, Math.ceil(SECONDS / seconds - 1e-9)), rate, false);
    }

    public static Pace of(Preprocessing preprocessing, double seconds) {
        return preprocessing.paradigm().isEvoked()
                ? ofFlashes(preprocessing.trialRate())
                : ofWindows(seconds, preprocessing.trialRate());
    }

    /** Enough for a fault that is gross. */
    int moment() {
        return (span + 2) / 3;
    }

    /** Enough for a fault that is slight. */
    public int spell() {
        return 3 * span;
    }
}
