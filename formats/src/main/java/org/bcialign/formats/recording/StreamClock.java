package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds the gaps of a running stream and the samples of its markers, by the rules that {@link Timestamps} applies to a
 * file. It keeps only the latest stamps. For one thread at a time.
 */
public final class StreamClock {
    private static final double KEPT_SECONDS = 30;
    private static final int MOST_KEPT = 1 << 20;

    private final double interval;
    private final int kept;
    private double[] times = new double[0];
    private int count;

    /** The number in the stream of the first stamp that is kept. */
    private long dropped;

    /** Among the kept stamps, the first that may still turn out to follow a gap. */
    private int undecided;

    /** Among the kept stamps, the first of each stretch. */
    private final List<Integer> starts = new ArrayList<>(List.of(0));

    /**
     * A loss of samples.
     *
     * @param sample the first one after it, counted from 0 among those that arrived
     * @param seconds how much is missing; negative if the clock was set back
     */
    public record Gap(long sample, double seconds) {}

    public StreamClock(double rate) {
        interval = 1 / rate;
        kept = (int)
                Math.min(MOST_KEPT, Math.max(KEPT_SECONDS * rate, 2 * arrivals().reach()));
    }

    /** Takes the raw stamps of the samples that have just arrived, and gives the gaps that are now certain. */
    public List<Gap> add(double... stamps) {
        makeRoom(stamps.length);
        System.arraycopy(stamps, 0, times, count, stamps.length);
        count += stamps.length;
        Arrivals arrivals = arrivals();
        List<Gap> gaps = new ArrayList<>();
        for (; undecided < count; undecided++) {
            double missing = undecided == 0 ? 0 : arrivals.missingBefore(undecided, starts.get(starts.size() - 1));
            if (missing != 0) {
                if (count - undecided < arrivals.reach()) {
                    break;
                }
                starts.add(undecided);
                gaps.add(new Gap(dropped + undecided, missing));
            }
        }
        return gaps;
    }

    /** How many samples have arrived. */
    public long samples() {
        return dropped + count;
    }

    /** No further gap will be reported among so many samples. After a silence, they lag by up to 2 s. */
    public long settled() {
        return dropped + undecided;
    }

    /**
     * The sample, with its fraction, that was taken at a time. A time within a gap gives the sample after the gap.
     *
     * @return empty until the settled samples reach that time
     */
    public OptionalDouble sampleAt(double time) {
        for (int stretch = 0; stretch < starts.size(); stretch++) {
            int from = starts.get(stretch);
            int to = stretch + 1 < starts.size() ? starts.get(stretch + 1) : undecided;
            if (to > from && times[to - 1] >= time) {
                double sample = arrivals().sampleAt(time, from, to);
                return OptionalDouble.of(dropped + (stretch > 0 ? Math.max(sample, from) : sample));
            }
        }
        return OptionalDouble.empty();
    }

    /** What the latest stamps say of the rate, as in {@code measured().contradicts(rate)}. Empty before the second. */
    public Optional<Timestamps> measured() {
        return count < 2 ? Optional.empty() : Optional.of(new Timestamps(Arrays.copyOf(times, count)));
    }

    private Arrivals arrivals() {
        return new Arrivals(times, count, interval);
    }

    private void makeRoom(int more) {
        if (count + more <= times.length) {
            return;
        }
        int old = Math.max(0, undecided - kept);
        times = Arrays.copyOfRange(times, old, old + 2 * (count - old + more));
        count -= old;
        undecided -= old;
        dropped += old;
        starts.replaceAll(start -> start - old);
        starts.removeIf(start -> start <= 0);
        starts.add(0, 0);
    }
}
