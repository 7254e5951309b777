package org.bcialign.formats.recording.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.recording.openvibe.ChunkedSignal;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The table of OpenViBE's CSV File Writer: Time:128Hz, Epoch, the channels, and three columns of events. */
final class OpenVibeColumns {
    private static final int FIRST_CHANNEL = 2;

    private final Table table;
    private final int codeColumn;
    private final ChunkedSignal signal;
    private final List<Event> events = new ArrayList<>();
    private double epoch = Double.NaN;

    OpenVibeColumns(Table table) {
        this.table = table;
        String time = table.header().get(0);
        if (!time.matches("(?i)time:[1-9]\\d{0,8}hz")) {
            throw new InputException("Its first column is " + time
                    + ", so it holds a matrix or a spectrum. Give a file that OpenViBE wrote from a signal.");
        }
        codeColumn = table.column("event.?id").orElseThrow();
        int channels = codeColumn - FIRST_CHANNEL;
        Limits.requireRoom(channels, 0);
        signal = new ChunkedSignal(
                ChannelNames.orNumbered(table.header().subList(FIRST_CHANNEL, codeColumn), channels),
                Double.parseDouble(time.replaceAll("\\D", "")));
    }

    static boolean fits(Table table) {
        return table.column("time:.*").orElse(-1) == 0
                && table.column("event.?id").isPresent();
    }

    Recording read(String name, Notices notices) throws IOException {
        double[] sample = new double[signal.channels()];
        CsvFormat.forEachWholeRow(table, codeColumn, notices, row -> {
            if (row.number(1) != epoch) {
                epoch = row.number(1);
                signal.startChunk(date(row, row.text(0), 0));
            }
            for (int channel = 0; channel < sample.length; channel++) {
                sample[channel] = row.number(FIRST_CHANNEL + channel);
            }
            signal.add(sample);
            if (!row.text(codeColumn).isEmpty()) {
                addEvents(row);
            }
        });
        return signal.recording(name, events, notices);
    }

    /** A colon joins the events of one row. */
    private void addEvents(Table.Row row) {
        String[] codes = row.text(codeColumn).split(":", -1);
        String[] dates = row.text(codeColumn + 1).split(":", -1);
        if (codes.length != dates.length) {
            throw row.error("It has " + codes.length + " events and " + dates.length + " dates. Give each a date.");
        }
        Limits.requireEvents((long) events.size() + codes.length);
        for (int i = 0; i < codes.length; i++) {
            events.add(new Event(CsvFormat.code(codes[i]), 0, date(row, dates[i].strip(), codeColumn + 1)));
        }
    }

    private static double date(Table.Row row, String text, int column) {
        double date = row.number(text, column);
        if (Double.isNaN(date)) {
            throw row.error("The time in column " + (column + 1) + " is missing. Fill it in, or remove the row.");
        }
        return date;
    }
}
