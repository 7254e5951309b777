package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The places where a recording paused. Its stretches are joined, and one NaN sample marks each joint. */
public final class Gaps {
    /** From the file's own time at which a stretch starts, to how far that runs ahead of the joined signal. */
    private final NavigableMap<Double, Double> shifts = new TreeMap<>();

    private final List<Integer> joints = new ArrayList<>();

    /** With the file's own time of its first sample. */
    public Gaps(double start) {
        shifts.put(Double.NEGATIVE_INFINITY, start);
    }

    /** The recording went on at this time of the file's own, with this sample. */
    public void add(double time, int sample, double rate) {
        shifts.put(time, time - sample / rate);
        joints.add(sample);
    }

    /** From the file's own times to those of the joined signal. */
    public List<Event> joined(List<Event> events) {
        List<Event> timed = new ArrayList<>();
        for (Event event : events) {
            Map.Entry<Double, Double> next = shifts.higherEntry(event.onset());
            // An event within a gap goes to the gap's mark, so that its trial is flagged.
            double latest = next == null ? Double.POSITIVE_INFINITY : next.getKey() - next.getValue();
            double onset = event.onset() - shifts.floorEntry(event.onset()).getValue();
            timed.add(new Event(event.code(), 0, Math.min(onset, latest), event.stimulus()));
        }
        return timed;
    }

    public void mark(Matrix signal, Notices notices) {
        List<Integer> inside =
                joints.stream().filter(sample -> sample < signal.columns()).toList();
        for (int sample : inside) {
            for (int row = 0; row < signal.rows(); row++) {
                signal.values()[row * signal.columns() + sample] = Double.NaN;
            }
        }
        if (!inside.isEmpty()) {
            notices.warn("The recording has " + Text.count(inside.size(), "gap")
                    + ". Each is marked by one NaN sample, and a trial across one is flagged.");
        }
    }
}
