package org.bcialign.core.epoch;

import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** The part of the signal that makes a trial, in seconds from its event. */
public record Window(double start, double end) {
    private static final double MAX_SECONDS = 600;

    public Window {
        if (!(end > start && start >= -MAX_SECONDS && end <= MAX_SECONDS)) {
            throw new InputException("A window must be [start, end] in seconds, with start before end and both within "
                    + Text.number(MAX_SECONDS) + " of the event, but is [" + Text.number(start) + ", "
                    + Text.number(end) + "].");
        }
    }

    /** Halves round to the even neighbour. */
    public long firstSample(double onset, double rate) {
        return (long) Math.rint(onset * rate) + (long) Math.rint(start * rate);
    }

    public int length(double rate) {
        return (int) Math.rint((end - start) * rate);
    }

    @Override
    public String toString() {
        return Text.number(start) + " to " + Text.number(end) + " s";
    }
}
