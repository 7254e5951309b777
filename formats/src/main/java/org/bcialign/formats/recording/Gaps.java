package org.bcialign.formats.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The places where a recording paused. Its stretches are joined, and one NaN sample marks each joint. */
public final class Gaps {
    private static final Pattern JOINT = Pattern.compile(
            "(?i)(?:(?:stimulus|comment|response)/)?(?:(?:(?:bad|edge)[ _])?boundary/?|new ?segment(?:/.*)?|bad_acq_skip)|boundary/boundary");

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
        mark(signal, row -> true, joints(), notices);
    }

    /** The samples that follow a gap. */
    public int[] joints() {
        return joints.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Whether a code is one of the names that EEGLAB, BrainVision and MNE give to a joint, also after a conversion. */
    public static boolean isJoint(String code) {
        return JOINT.matcher(code).matches();
    }

    /** Marks the joints that some of the events stand for. EEGLAB puts one halfway between two samples. */
    public static Recording markAt(
            Recording recording, List<Event> events, Predicate<String> isJoint, Notices notices) {
        if (recording.layout() != Recording.Layout.CONTINUOUS
                || recording.segments().size() != 1) {
            return recording;
        }
        Matrix signal = recording.segments().get(0);
        return mark(
                recording,
                events.stream()
                        .filter(event -> isJoint.test(event.code()))
                        .mapToInt(event -> (int) Math.floor(event.onset() * recording.rate() + 0.6))
                        .filter(sample ->
                                sample > 0 && sample < signal.columns() && !Double.isNaN(signal.get(0, sample)))
                        .distinct()
                        .toArray(),
                notices);
    }

    /** Changes a continuous recording in place. A trigger channel keeps its codes. */
    public static Recording mark(Recording recording, int[] joints, Notices notices) {
        mark(
                recording.segments().get(0),
                row -> !Triggers.TYPE.equals(
                        recording.setAside().get(recording.channels().get(row))),
                joints,
                notices);
        return recording;
    }

    private static void mark(Matrix signal, IntPredicate rows, int[] joints, Notices notices) {
        int[] inside = Arrays.stream(joints)
                .filter(sample -> sample < signal.columns())
                .toArray();
        IntStream.range(0, signal.rows()).filter(rows).forEach(row -> {
            for (int sample : inside) {
                signal.values()[row * signal.columns() + sample] = Double.NaN;
            }
        });
        if (inside.length > 0) {
            notices.warn("The recording has " + Text.count(inside.length, "gap")
                    + ". Each is marked by one NaN sample, and a trial across one is flagged.");
        }
    }
}
