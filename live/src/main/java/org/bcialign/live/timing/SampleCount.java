package org.bcialign.live.timing;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.spi.Matrix;

/**
 * Gives each sample of a stream its index, which skips the samples that were lost.
 *
 * <p>A counter, or stamps that were computed from one, show each loss at once. Otherwise a stamp far behind the line means a delay or a loss. Such samples are held back until the stamps have caught up,
 * which shows a delay, or have stayed behind for half a second, which shows a loss. Nothing else is held back, apart
 * from the first second.
 */
public final class SampleCount {
    private static final double FIRST_SECONDS = 1;
    private static final double REFIT_SECONDS = 0.25;
    private static final double CONFIRM_SECONDS = 0.5;
    private static final double LONGEST_HOLD_SECONDS = 5;
    /** A lasting step below this may as well be a change of the link's delay. */
    private static final double LEAST_GAP_SECONDS = 0.02;

    private static final double JITTERS_TOLERATED = 2;
    /** A step back, or forward, beyond these is the clock's own. */
    private static final double CLOCK_BACK_SECONDS = 2;

    private static final double CLOCK_FORWARD_SECONDS = 3600;
    /** Indices are rounded to this, so that the noise of subtracting large stamps cannot decide a tie. */
    private static final double RESOLUTION = 1 << 14;

    private final double rate;
    private final CountedStamps counted;
    private final StampLine line = new StampLine();
    private final List<Sample> held = new ArrayList<>();
    private boolean started;
    private long next;
    private long refitAt;
    private double lastStamp;

    /** Channels x samples with none lost among them, and the index of the first. */
    public record Stretch(long first, Matrix samples) {}

    private record Sample(double[] values, double stamp, int lostBefore) {}

    /** At the rate that the stream states. */
    public SampleCount(double rate) {
        this.rate = rate;
        counted = new CountedStamps(rate);
    }

    /**
     * Takes channels x samples, and gives those whose place is now known.
     *
     * @param lostBefore for each sample, how many a counter shows to be missing just before it
     */
    public List<Stretch> add(Matrix samples, double[] stamps, int[] lostBefore) {
        Matrix bySample = samples.transpose();
        for (int i = 0; i < stamps.length; i++) {
            lastStamp = Double.isFinite(stamps[i]) ? stamps[i] : lastStamp + 1 / rate;
            held.add(new Sample(bySample.row(i), lastStamp, Math.max(lostBefore[i], counted.lostBefore(lastStamp))));
        }
        return release(false);
    }

    /** Gives what is still held back, as the stream has ended. */
    public List<Stretch> finish() {
        return release(true);
    }

    /** Whether times can be converted yet. */
    public boolean isStarted() {
        return started;
    }

    /** The index, with its fraction, at a time on the stamps' clock. */
    public double indexAt(double stamp) {
        return Math.rint(line.idealAt(stamp) * rate * RESOLUTION) / RESOLUTION;
    }

    public double stampAt(double index) {
        return line.stampAt(index / rate);
    }

    /** The index after the last sample that was given. */
    public long end() {
        return next;
    }

    public double measuredRate() {
        return rate / line.pace();
    }

    private List<Stretch> release(boolean ending) {
        List<Stretch> stretches = new ArrayList<>();
        if (!started && !start(ending)) {
            return stretches;
        }
        List<double[]> run = new ArrayList<>();
        int from = 0;
        int clearedTo = 0;
        for (; from < held.size(); from++) {
            Sample sample = held.get(from);
            long index = next + sample.lostBefore();
            double late = sample.stamp() - stampAt((double) index);
            if (late < -CLOCK_BACK_SECONDS || late > CLOCK_FORWARD_SECONDS) {
                line.shift(late);
            } else if (from >= clearedTo && late > tolerance()) {
                Verdict verdict = judge(from, ending);
                if (verdict.samples() == 0) {
                    break;
                }
                clearedTo = from + verdict.samples();
                index += verdict.lost();
            }
            if (index != next) {
                close(run, stretches);
            }
            run.add(sample.values());
            next = index + 1;
            learn(from, index);
        }
        close(run, stretches);
        held.subList(0, from).clear();
        return stretches;
    }

    /** So many samples need no further doubt, and so many were lost before the first. No samples means: wait. */
    private record Verdict(int samples, long lost) {}

    private Verdict judge(int from, boolean ending) {
        double tolerance = tolerance();
        double least = Double.POSITIVE_INFINITY;
        double lastFall = held.get(from).stamp();
        double leastAtFall = least;
        long index = next;
        for (int i = from; i < held.size(); i++) {
            Sample sample = held.get(i);
            index += sample.lostBefore();
            double late = sample.stamp() - stampAt((double) index++);
            if (late <= tolerance) {
                return new Verdict(i - from + 1, 0);
            }
            least = Math.min(least, late);
            // While the lag still falls, the source is working off a backlog.
            if (least < leastAtFall - tolerance) {
                leastAtFall = least;
                lastFall = sample.stamp();
            }
            boolean lasting = sample.stamp() - lastFall >= CONFIRM_SECONDS
                    && i + 1 < held.size()
                    && i - from >= CONFIRM_SECONDS * rate;
            if (lasting || i - from >= LONGEST_HOLD_SECONDS * rate) {
                return new Verdict(1, Math.round(least * measuredRate()));
            }
        }
        return ending ? new Verdict(1, Math.round(least * measuredRate())) : new Verdict(0, 0);
    }

    private double tolerance() {
        return 0.5 / rate + Math.max(LEAST_GAP_SECONDS, JITTERS_TOLERATED * line.jitter());
    }

    /** The first second shows how much the stamps jitter. */
    private boolean start(boolean ending) {
        if (held.isEmpty() || (!ending && held.size() < FIRST_SECONDS * rate)) {
            return false;
        }
        int last = (int) Math.min(held.size(), Math.ceil(FIRST_SECONDS * rate)) - 1;
        while (last + 1 < held.size() && !endsBurst(last)) {
            last++;
        }
        long index = 0;
        for (int i = 0; i <= last; i++) {
            index += held.get(i).lostBefore();
            if (endsBurst(i)) {
                line.add(index / rate, held.get(i).stamp());
            }
            index++;
        }
        line.refit();
        refitAt = index;
        started = true;
        return true;
    }

    private void learn(int position, long index) {
        if (endsBurst(position)) {
            line.add(index / rate, held.get(position).stamp());
            if (index >= refitAt) {
                line.refit();
                refitAt = index + (long) (REFIT_SECONDS * rate);
            }
        }
    }

    /** Where a burst's samples are all stamped as it arrives, only the stamp of its last one is about right. */
    private boolean endsBurst(int position) {
        return position + 1 == held.size()
                || Math.abs(held.get(position + 1).stamp() - held.get(position).stamp()) > 0.5 / rate;
    }

    private void close(List<double[]> run, List<Stretch> stretches) {
        if (!run.isEmpty()) {
            stretches.add(new Stretch(
                    next - run.size(),
                    Matrix.ofRows(run.toArray(double[][]::new)).transpose()));
            run.clear();
        }
    }
}
