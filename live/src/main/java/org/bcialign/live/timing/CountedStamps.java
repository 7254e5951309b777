package org.bcialign.live.timing;

/** Reads losses from stamps that were computed from a count, and so lie whole intervals apart. */
final class CountedStamps {
    /** Seconds. A stamp in Unix time is itself only exact to a fifth of a microsecond. */
    private static final double EXACT = 1e-6;
    /** After an uneven step, the stamps must be even for so long before they are believed again. */
    private static final double PROBATION_SECONDS = 5;
    /** A longer step is left to the line, which knows a jump of the clock from a gap. */
    private static final double LONGEST_SECONDS = 60;

    private final double rate;
    private double previous = Double.NaN;
    private long probation;

    CountedStamps(double rate) {
        this.rate = rate;
    }

    /** How many samples are missing just before the one with this stamp; 0 if the stamps cannot tell. */
    int lostBefore(double stamp) {
        double step = Double.isNaN(previous) ? 1 / rate : stamp - previous;
        previous = stamp;
        double intervals = Math.rint(step * rate);
        if (intervals < 1 || step > LONGEST_SECONDS || Math.abs(step - intervals / rate) > EXACT) {
            probation = (long) (PROBATION_SECONDS * rate);
            return 0;
        }
        probation--;
        return probation < 0 ? (int) intervals - 1 : 0;
    }
}
