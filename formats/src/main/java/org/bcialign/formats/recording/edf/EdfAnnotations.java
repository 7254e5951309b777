package org.bcialign.formats.recording.edf;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.Gaps;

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
            Limits.requireEvents((long) events.size() + recordStarts.size());
            if (fields[1].isEmpty()) {
                recordStarts.putIfAbsent(record, onset.getAsDouble());
            }
            Arrays.stream(fields)
                    .skip(1)
                    .filter(text -> !text.isEmpty())
                    .map(TextFiles::redecode)
                    .forEach(text -> events.add(new Event(text, 0, onset.getAsDouble())));
        }
    }

    /** On the file's own clock. */
    List<Event> events() {
        return events;
    }

    /** Among the first so many records, those that do not start where the one before them ended. */
    Gaps gaps(Records records, int count) {
        Gaps gaps = new Gaps(recordStarts.getOrDefault(0, 0.0));
        double rate = records.rate();
        IntStream.range(1, count)
                .filter(i -> recordStarts.containsKey(i) && recordStarts.containsKey(i - 1))
                .filter(i -> Math.abs(recordStarts.get(i) - recordStarts.get(i - 1) - records.seconds()) > 0.5 / rate)
                .forEach(i -> gaps.add(recordStarts.get(i), i * records.fastest(), rate));
        return gaps;
    }
}
