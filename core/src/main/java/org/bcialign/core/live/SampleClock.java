package org.bcialign.core.live;

import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Places each chunk among the samples of its run, and tells of those that never came or came twice. */
public final class SampleClock {
    /** Marks are placed in double precision, which is exact to far below a sample until then. */
    static final double LATEST_SECONDS = 1e9;

    /** An index further back than this is a counter that has started again, and no packet sent twice. */
    private static final double LONGEST_OVERLAP_SECONDS = 1;

    /** Losses get one notice until the signal has been whole for this long. */
    private static final double QUIET_SECONDS = 60;

    private final double rate;
    private final Notices notices;
    private long next;
    private long lost;
    private long lastLoss = -1;

    public SampleClock(double rate, Notices notices) {
        this.rate = rate;
        this.notices = notices;
    }

    /** The index that the next sample should have. */
    public long next() {
        return next;
    }

    long lost() {
        return lost;
    }

    public void check(long first) {
        if (first < 0 || first > LATEST_SECONDS * rate) {
            throw new InputException("A chunk's first sample has the index " + first
                    + ". Count the samples from 0 at the start of the run.");
        }
    }

    /** How many samples from this index on have come before in this run. */
    int repeated(long first) {
        return first < next && next - first <= LONGEST_OVERLAP_SECONDS * rate ? (int) (next - first) : 0;
    }

    /** Whether a chunk at this index belongs to a new run. */
    public boolean startsAgain(long first) {
        boolean again = first < next && repeated(first) == 0;
        if (again) {
            notices.warn("The sample index went back from " + next + " to " + first
                    + ", so a new run starts here. End the run before you count from the start again.");
        }
        return again;
    }

    /** How many samples are missing before the chunk; negative for so many of its own that have come before. */
    public long place(long first, int samples) {
        long missing = first - next;
        if (missing < 0) {
            notices.warn("Some samples came twice or out of order, and were left out. Check the index that each chunk"
                    + " states.");
        } else if (missing > 0 && next > 0) {
            if (lastLoss < 0 || next - lastLoss > QUIET_SECONDS * rate) {
                notices.warn(
                        Text.count(missing, "sample") + " never arrived at " + Text.rounded(next / rate, 1)
                                + " s. Markers keep their places, and a trial is flagged if it lacks too many. Check the link to the amplifier.");
            }
            lost += missing;
            lastLoss = first;
        }
        next = Math.max(next, first + samples);
        return missing;
    }

    public void startRun() {
        next = 0;
        lastLoss = -1;
    }
}
