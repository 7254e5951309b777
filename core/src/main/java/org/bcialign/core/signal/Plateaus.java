package org.bcialign.core.signal;

/**
 * Finds where one channel repeats a value for longer than chance allows: it is clipped, or its amplifier is stuck.
 *
 * <p>Coarsely quantised EEG repeats values too, so the limit follows from how often this channel does. It looks only
 * backward, and so lets the first few samples of a plateau pass.
 */
final class Plateaus {
    private static final double LEAST_SECONDS = 0.02;
    private static final int LEAST_REPEATS = 3;
    /** A channel that stays still for longer is flat, and no reason to lose the others. */
    private static final double MOST_SECONDS = 30;

    static final int MOVES_TO_LEARN = 32;
    private static final double CHANCE = 1e-14;
    /** Clipping happens at the least or the greatest value so far, where a channel seldom is. */
    private static final double CHANCE_AT_EXTREME = 1e-6;

    /** Clipping spoils a trial once it fills about this much of a second. Real recordings have less that is harmless. */
    private static final double HARMFUL_SHARE = 0.1;

    private final double rate;
    private final double leastRepeats;
    private final double mostRepeats;
    private double previous = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private long moves;
    private long harmlessRuns;
    private long harmlessRepeats;
    private long repeats;
    private boolean found;
    private double share;
    private long samples;
    private long lastFound;

    Plateaus(double rate) {
        this.rate = rate;
        leastRepeats = Math.max(LEAST_REPEATS, LEAST_SECONDS * rate);
        mostRepeats = MOST_SECONDS * rate;
    }

    /** Whether the next sample lies on a plateau, and such plateaus have been long or many of late. */
    boolean nextIsHarmful(double value) {
        samples++;
        if (!next(value)) {
            return false;
        }
        share = share * Math.exp((lastFound - samples) / rate) + 1 / rate;
        lastFound = samples;
        return share > HARMFUL_SHARE;
    }

    /** Whether the channel's next sample lies on such a plateau. */
    boolean next(double value) {
        if (value == previous) {
            repeats++;
            found = found || (moves >= MOVES_TO_LEARN && repeats >= leastRepeats && isUnlikely());
            return found && repeats <= mostRepeats;
        }
        if (repeats > 0) {
            if (!found && moves > 1 && !isAtExtreme()) {
                harmlessRuns++;
                harmlessRepeats += repeats;
            }
            repeats = 0;
            found = false;
        }
        moves++;
        previous = value;
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
        return false;
    }

    private boolean isAtExtreme() {
        return previous == least || previous == greatest;
    }

    /** A smooth signal that has repeated a value is the likelier to do so again, so there are two chances. */
    private boolean isUnlikely() {
        double first = (harmlessRuns + 1.0) / (moves + 1.0);
        double again = Math.max(first, (harmlessRepeats - harmlessRuns + first) / (harmlessRepeats + 1.0));
        return first * Math.pow(again, repeats - 1.0) < (isAtExtreme() ? CHANCE_AT_EXTREME : CHANCE);
    }
}
