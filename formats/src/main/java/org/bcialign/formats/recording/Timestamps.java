package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.Limits;

/** The times that a computer gave to evenly spaced samples. A straight line through each stretch takes out the jitter. */
public final class Timestamps {
    /** Wireless amplifiers deliver in bursts, so only a longer pause than this means lost samples. */
    private static final double PAUSE_SECONDS = 0.25;

    private static final double PAUSE_SAMPLES = 10;
    /** How far a clock may be off from the whole number that the amplifier's maker states. */
    private static final double CLOCK_ERROR = 2e-3;

    private static final int NEIGHBOURS = 64;

    private final double[] times;
    private final List<Stretch> stretches = new ArrayList<>();

    /** Sample {@code first + i} was taken at {@code start + i * interval}. */
    private record Stretch(int first, int samples, double start, double interval) {}

    public Timestamps(double[] times) {
        this.times = times;
        double usual = Statistics.median(IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .toArray());
        double pause = Math.max(PAUSE_SECONDS, PAUSE_SAMPLES * usual);
        int first = 0;
        for (int i = 1; i <= times.length; i++) {
            if (i == times.length || Math.abs(times[i] - times[i - 1]) > pause) {
                Limits.requireEvents(stretches.size());
                stretches.add(fit(times, first, i - first));
                first = i;
            }
        }
    }

    /** Over all stretches, by their lengths. */
    public double rate() {
        return stretches.stream().mapToDouble(each -> each.samples - 1).sum()
                / stretches.stream()
                        .mapToDouble(each -> (each.samples - 1) * each.interval)
                        .sum();
    }

    /** The whole number near the measured rate, so that the files of one amplifier agree. */
    public double nominalRate() {
        double rate = rate();
        return Math.abs(rate - Math.rint(rate)) < CLOCK_ERROR * rate ? Math.rint(rate) : rate;
    }

    public Gaps gaps(double rate) {
        Gaps gaps = new Gaps(stretches.get(0).start);
        stretches.stream().skip(1).forEach(each -> gaps.add(each.start, each.first, rate));
        return gaps;
    }

    /** Moves an event from the computer's clock to the samples' own, which ticks at the given rate. */
    public Event place(Event event, double rate) {
        int low = 0;
        int high = stretches.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) / 2;
            if (stretches.get(middle).start <= event.onset()) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        Stretch stretch = stretches.get(low);
        double interval = stretch.interval > 0 ? stretch.interval : 1 / rate;
        double within = (event.onset() - stretch.start) / interval;
        // A few lost samples bend the true times away from the line, so the samples nearby correct it.
        for (int round = 0; round < 2; round++) {
            within = (event.onset() - stretch.start - lag(stretch, within)) / interval;
        }
        // An event within a gap goes to the gap's mark, so that its trial is flagged.
        double sample = stretch.first + (low + 1 < stretches.size() ? Math.min(within, stretch.samples) : within);
        return new Event(event.code(), 0, sample / rate);
    }

    /** How much later than the line the samples around a place were stamped. */
    private double lag(Stretch stretch, double place) {
        int middle = (int) Math.max(0, Math.min(stretch.samples - 1, place));
        return Statistics.median(
                IntStream.range(Math.max(0, middle - NEIGHBOURS), Math.min(stretch.samples, middle + NEIGHBOURS))
                        .mapToDouble(i -> times[stretch.first + i] - stretch.start - i * stretch.interval)
                        .toArray());
    }

    private static Stretch fit(double[] times, int first, int samples) {
        double middle = (samples - 1) / 2.0;
        double mean = 0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < samples; i++) {
            double time = times[first + i] - times[first];
            mean += time / samples;
            moment += (i - middle) * time;
            spread += (i - middle) * (i - middle);
        }
        double interval = samples > 1 ? moment / spread : 0;
        return new Stretch(first, samples, times[first] + (mean - middle * interval), interval);
    }
}
