package org.bcialign.formats.recording;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.Notices;

/** The rate, the gaps and the places of events that follow from the times which a computer gave to a file's samples. */
public final class Timestamps {
    /** How far a clock may be off from the whole number that the amplifier's maker states. */
    private static final double CLOCK_ERROR = 2e-3;

    /** How far jitter and unnoticed losses may move a measured rate. This still tells 250 from 256 Hz. */
    private static final double JITTER_ERROR = 0.011;

    /** Beyond this share, a stated rate is wrong rather than a clock imprecise. */
    private static final double RATE_ERROR = 0.02;

    private static final double LONGEST_BURST_SECONDS = 2.5;

    /** How long the samples of one burst take to arrive, at most. */
    private static final double ARRIVAL_SECONDS = 0.1;

    /** The share of an interval by which rounding moves a time that was counted. */
    private static final double EXACT = 0.05;

    private static final double[] USUAL_RATES = {
        100, 125, 128, 160, 200, 220, 250, 256, 300, 500, 512, 1000, 1024, 2000, 2048
    };

    private final double[] times;
    private final Line line;

    /** The first sample of each stretch between gaps. */
    private final int[] starts;

    /** The seconds per sample, their standard error, and by how many seconds the stamps miss the line. */
    private record Line(double interval, double error, double jitter) {}

    public Timestamps(double[] times) {
        this(times, SampleCounter.NONE);
    }

    /** With the amplifier's own count of the samples, which shows even the shortest loss. */
    public Timestamps(double[] times, SampleCounter counter) {
        this.times = times;
        int[] pauses = evidentPauses();
        double rough = IntStream.range(1, times.length)
                .filter(i -> Arrays.binarySearch(pauses, i) < 0)
                .mapToDouble(i -> times[i] - times[i - 1])
                .average()
                .orElse(Double.NaN);
        Arrivals arrivals = new Arrivals(times, fit(pauses, rough).interval);
        IntStream.Builder found = IntStream.builder().add(0);
        double exact = exactInterval(arrivals.interval());
        int start = 0;
        for (int i = 1; i < times.length; i++) {
            double missing = Math.abs(arrivals.missingBefore(i, start));
            // A recorder that is stopped within a burst makes that burst look late.
            if (counter.jumpsAt(i)
                    || times[i] - times[i - 1] > 1.5 * exact
                    || (missing > counter.blindSamples() * arrivals.interval()
                            && (missing > LONGEST_BURST_SECONDS || !arrivals.isLastBurst(i)))) {
                start = i;
                found.add(i);
            }
        }
        starts = found.build().toArray();
        Limits.requireEvents(starts.length);
        line = fit(starts, arrivals.interval());
    }

    /** As measured; NaN or infinite if the times do not count up. */
    public double rate() {
        return 1 / line.interval;
    }

    /** The usual or whole number near the measured rate, so that the files of one amplifier agree. */
    public double nominalRate() {
        double rate = rate();
        double doubt = Math.max(
                        line.jitter > line.interval / 2 ? JITTER_ERROR : CLOCK_ERROR,
                        Math.min(RATE_ERROR, relativeDoubt()))
                * rate;
        return Arrays.stream(USUAL_RATES)
                .boxed()
                .min(Comparator.comparingDouble(usual -> Math.abs(usual - rate)))
                .filter(usual -> Math.abs(usual - rate) < doubt)
                .orElse(Math.abs(rate - Math.rint(rate)) < CLOCK_ERROR * rate ? Math.rint(rate) : rate);
    }

    /** Whether the times leave the rate in doubt, as those of a few bursts do. */
    public boolean isVague() {
        return !(relativeDoubt() < RATE_ERROR);
    }

    /** Whether the times rule out a rate. */
    public boolean contradicts(double stated) {
        return Double.isFinite(rate()) && rate() > 0 && Math.abs(rate() / stated - 1) > RATE_ERROR + relativeDoubt();
    }

    /** The rate that a file states, or with a warning the measured one, if the times rule that out. */
    public double rateGiven(double stated, Notices notices) {
        if (!contradicts(stated)) {
            return stated;
        }
        notices.warn("It states " + Text.number(stated) + " Hz, but its times give " + Text.rounded(nominalRate(), 2)
                + " Hz, which was used.");
        return nominalRate();
    }

    /** The samples that follow a gap. */
    public int[] joints() {
        return Arrays.copyOfRange(starts, 1, starts.length);
    }

    /** Moves an event from the computer's clock to the samples' own, which ticks at the given rate. */
    public Event place(Event event, double rate) {
        Arrivals arrivals = new Arrivals(times, line.interval > 0 ? line.interval : 1 / rate);
        int stretch = 0;
        int high = starts.length - 1;
        while (stretch < high) {
            int middle = (stretch + high) >>> 1;
            if (times[end(starts, middle) - 1] < event.onset()) {
                stretch = middle + 1;
            } else {
                high = middle;
            }
        }
        double sample = arrivals.sampleAt(event.onset(), starts[stretch], end(starts, stretch));
        // An event within a gap goes to the gap's mark, so that its trial is flagged.
        return new Event(
                event.code(), 0, (stretch > 0 ? Math.max(sample, starts[stretch]) : sample) / rate, event.stimulus());
    }

    /** The interval of times that were counted and not measured, in which even one missing sample shows; else NaN. */
    private double exactInterval(double interval) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        double usual = Statistics.median(steps);
        boolean whole = Arrays.stream(steps)
                .filter(step -> Math.abs(step) <= Arrivals.PAUSE_SECONDS)
                .allMatch(step -> step > usual / 2 && Math.abs(step / usual - Math.rint(step / usual)) < EXACT);
        long longer = Arrays.stream(steps).filter(step -> step > 1.5 * usual).count();
        return whole && Math.abs(usual / interval - 1) < 0.2 && longer < EXACT * steps.length ? usual : Double.NaN;
    }

    private double relativeDoubt() {
        return 3 * line.error / line.interval;
    }

    /** The first sample, and those after a silence that no burst follows. This needs no rate. */
    private int[] evidentPauses() {
        double usual = Statistics.median(IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .toArray());
        double pause = Math.max(Arrivals.PAUSE_SECONDS, Arrivals.PAUSE_SAMPLES * usual);
        return IntStream.range(0, times.length)
                .filter(i -> i == 0 || (Math.abs(times[i] - times[i - 1]) > pause && !startsBurst(i)))
                .toArray();
    }

    /** In as long a time as the silence before it lasted, most samples come at once. */
    private boolean startsBurst(int sample) {
        double silence = times[sample] - times[sample - 1];
        double burst = Math.min(0.2 * silence, ARRIVAL_SECONDS);
        int early = 0;
        int late = 0;
        for (int i = sample + 1; silence < LONGEST_BURST_SECONDS && i < times.length; i++) {
            double since = times[i] - times[sample];
            if (!(since >= 0 && since < 0.8 * silence)) {
                break;
            }
            early += since < burst ? 1 : 0;
            late += since < burst ? 0 : 1;
        }
        return early > late && early >= Arrivals.PAUSE_SAMPLES;
    }

    /** Least squares through the ends of the bursts, with one slope for all stretches. */
    private Line fit(int[] firsts, double rough) {
        Arrivals arrivals = new Arrivals(times, rough);
        double spread = 0;
        double moment = 0;
        double square = 0;
        long freedom = -1;
        for (int stretch = 0; stretch < firsts.length; stretch++) {
            int[] ends = burstEnds(arrivals, firsts[stretch], end(firsts, stretch));
            double origin = times[ends[0]];
            double middle = Arrays.stream(ends).average().orElseThrow();
            double mean = Arrays.stream(ends)
                    .mapToDouble(i -> times[i] - origin)
                    .average()
                    .orElseThrow();
            for (int i : ends) {
                double time = times[i] - origin - mean;
                spread += (i - middle) * (i - middle);
                moment += (i - middle) * time;
                square += time * time;
            }
            freedom += ends.length - 1;
        }
        if (spread == 0) {
            return new Line(rough, Double.POSITIVE_INFINITY, 0);
        }
        double scatter = Math.max(0, square - moment * moment / spread) / Math.max(1, freedom);
        return new Line(moment / spread, Math.sqrt(scatter / spread), Math.sqrt(scatter));
    }

    /** Without a last burst that may have been cut off, if the others suffice. */
    private static int[] burstEnds(Arrivals arrivals, int from, int to) {
        int[] ends = IntStream.range(from, to)
                .filter(i -> i + 1 == to || arrivals.endsBurst(i))
                .toArray();
        return ends.length > 2 && ends[ends.length - 2] != to - 2 ? Arrays.copyOf(ends, ends.length - 1) : ends;
    }

    private int end(int[] firsts, int stretch) {
        return stretch + 1 < firsts.length ? firsts[stretch + 1] : times.length;
    }
}
