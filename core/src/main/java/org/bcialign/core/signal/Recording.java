package org.bcialign.core.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * The content of one file.
 *
 * @param name how messages and predictions refer to it
 * @param channels one name per row; numbers from 1 when the file has none
 * @param rate samples per second; NaN when the file does not say
 * @param segments channels x samples in microvolts: one for a continuous signal, else one per trial
 * @param setAside the channels that the file marks, each with its type or unit if that is not EEG's, or else with {@link #BAD}
 */
public record Recording(
        String name,
        List<String> channels,
        double rate,
        Layout layout,
        List<Matrix> segments,
        List<Event> events,
        Map<String, String> setAside) {
    public static final String BAD = "bad";

    /** What the segments are. */
    public enum Layout {
        CONTINUOUS,
        TRIALS,
        COVARIANCES
    }

    public Recording {
        channels = List.copyOf(channels);
        segments = List.copyOf(segments);
        events = List.copyOf(events);
        setAside = Map.copyOf(setAside);
        for (Matrix segment : segments) {
            if (segment.rows() != channels.size()) {
                throw new InputException("There are " + Text.count(channels.size(), "channel name") + " for "
                        + Text.count(segment.rows(), "channel") + ". Check channel-names: and the order of the axes.");
            }
        }
    }

    public Recording(
            String name, List<String> channels, double rate, Layout layout, List<Matrix> segments, List<Event> events) {
        this(name, channels, rate, layout, segments, events, Map.of());
    }

    /** A continuous signal, with its events put in order of time. */
    public static Recording continuous(
            String name, List<String> channels, double rate, Matrix signal, List<Event> events) {
        return new Recording(
                name,
                channels,
                rate,
                Layout.CONTINUOUS,
                List.of(signal),
                events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList());
    }

    public Recording withSegments(List<Matrix> changed) {
        return new Recording(name, channels, rate, layout, changed, events, setAside);
    }

    public Recording withEvents(List<Event> changed) {
        return new Recording(name, channels, rate, layout, segments, changed, setAside);
    }

    public Recording withSetAside(Map<String, String> changed) {
        return new Recording(name, channels, rate, layout, segments, events, changed);
    }

    /** Whether neither its name nor the file says that a channel is something else. A bad one is still EEG. */
    public boolean isEeg(String channel) {
        return ChannelNames.isEeg(channel)
                && setAside.getOrDefault(channel, BAD).equals(BAD);
    }

    /** Per trial when the recording is cut. */
    public int samples() {
        return segments.isEmpty() || layout == Layout.COVARIANCES
                ? 0
                : segments.get(0).columns();
    }

    public Map<String, Long> eventCounts() {
        return events.stream().collect(Collectors.groupingBy(Event::code, TreeMap::new, Collectors.counting()));
    }
}
