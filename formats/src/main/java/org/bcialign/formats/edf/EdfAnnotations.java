package org.bcialign.formats.edf;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.TextFiles;

/** Gathers the time-stamped annotation lists of EDF+, and the start time that each record gives itself. */
final class EdfAnnotations {
    private static final String END_OF_TEXT = "\u0014";
    private static final String DURATION_FOLLOWS = "\u0015";

    private final List<Event> events = new ArrayList<>();
    private final Map<Integer, Double> recordStarts = new HashMap<>();

    void add(int record, byte[] bytes, int from, int length) {
        for (String list : new String(bytes, from, length, StandardCharsets.ISO_8859_1).split("\0+", -1)) {
            String[] fields = list.split(END_OF_TEXT, -1);
            OptionalDouble onset = Text.parseNumber(fields[0].split(DURATION_FOLLOWS, -1)[0]);
            if (onset.isEmpty() || fields.length < 2) {
                continue;
            }
            if (fields[1].isEmpty()) {
                recordStarts.putIfAbsent(record, onset.getAsDouble());
            }
            Arrays.stream(fields)
                    .skip(1)
                    .filter(text -> !text.isEmpty())
                    .map(text -> TextFiles.decode(text.getBytes(StandardCharsets.ISO_8859_1)))
                    .forEach(text -> events.add(new Event(text, 0, onset.getAsDouble())));
        }
    }

    /** The records of a discontinuous file that do not start where the one before them ended. */
    int[] recordsAfterGaps(int records, double recordSeconds, double rate) {
        return IntStream.range(1, records)
                .filter(i -> recordStarts.containsKey(i) && recordStarts.containsKey(i - 1))
                .filter(i -> Math.abs(recordStarts.get(i) - recordStarts.get(i - 1) - recordSeconds) > 0.5 / rate)
                .toArray();
    }

    /** Timed from the first sample, as if the records were joined across those gaps. */
    List<Event> events(int[] afterGaps, double recordSeconds) {
        double start = recordStarts.getOrDefault(0, 0.0);
        NavigableMap<Double, Double> shifts = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, start));
        for (int record : afterGaps) {
            shifts.put(recordStarts.get(record), recordStarts.get(record) - record * recordSeconds);
        }
        List<Event> timed = new ArrayList<>();
        for (Event event : events) {
            Map.Entry<Double, Double> next = shifts.higherEntry(event.onset());
            // An event within a gap goes to the gap's mark, so that its trial is flagged.
            double latest = next == null ? Double.POSITIVE_INFINITY : next.getKey() - next.getValue();
            timed.add(new Event(
                    event.code(),
                    0,
                    Math.min(event.onset() - shifts.floorEntry(event.onset()).getValue(), latest)));
        }
        return timed;
    }
}
