package org.bcialign.formats.recording.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.spi.Notices;

/** A column of markers, which may hold a code for many rows. */
final class MarkerColumn {
    private static final Set<String> BLANK = Set.of("nan", "n/a", "na", "none", "null");

    private final int position;
    private final String name;

    /** Both with the number of their sample as the onset. */
    private final List<Event> changes = new ArrayList<>();

    private final List<Event> ofOwnRows = new ArrayList<>();
    private String held = "";

    MarkerColumn(int position, String name) {
        this.name = name;
        this.position = position;
    }

    void addSample(Table.Row row, int sample) {
        String cell = row.text(position);
        if (!cell.equals(held)) {
            add(cell, sample, changes);
        }
        held = cell;
    }

    /** From a row that holds no sample, and stands before this one. */
    void addOwnRow(Table.Row row, int sample) {
        add(row.text(position), sample, ofOwnRows);
    }

    List<Event> events(int samples, double rate, ReadOptions reading, Notices notices) {
        Stream<Event> own =
                timed(ofOwnRows, rate).stream().filter(event -> !event.code().matches("0?"));
        return Stream.concat(held(samples, rate, reading, notices).stream(), own)
                .toList();
    }

    /** A column of numbers is a trigger channel, which may need a mask. */
    private List<Event> held(int samples, double rate, ReadOptions reading, Notices notices) {
        if (changes.isEmpty()
                || changes.get(0).onset() > 0
                || !changes.stream().allMatch(change -> change.code().matches("\\d{1,9}"))) {
            return Triggers.withoutIdle(timed(changes, rate), samples / rate, reading);
        }
        double[] codes = new double[samples];
        for (int i = 0; i < changes.size(); i++) {
            int end = i + 1 < changes.size() ? (int) changes.get(i + 1).onset() : samples;
            Arrays.fill(
                    codes,
                    (int) changes.get(i).onset(),
                    end,
                    Double.parseDouble(changes.get(i).code()));
        }
        return Triggers.events(name, codes, rate, reading, notices);
    }

    private static List<Event> timed(List<Event> events, double rate) {
        return events.stream()
                .map(event -> new Event(event.code(), 0, event.onset() / rate))
                .toList();
    }

    private static void add(String cell, int sample, List<Event> events) {
        Limits.requireEvents(events.size() / 2);
        String code = CsvFormat.code(cell);
        events.add(new Event(BLANK.contains(code.toLowerCase(Locale.ROOT)) ? "" : code, 0, sample));
    }
}
