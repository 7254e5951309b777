package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** GDF 1 and 2, as the BCI Competitions, BioSig and OpenViBE write them. */
public final class GdfFormat implements RecordingFormat {
    private static final int TABLE_HEAD = 8;
    /** An entry of this type is a sample of an irregular channel. */
    private static final int SPARSE_SAMPLE = 0x7FFF;

    @Override
    public String name() {
        return "GDF";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith("GDF ");
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        try (BinaryFile in = new BinaryFile(file)) {
            GdfHeader header = GdfHeader.read(in);
            Records records = header.records();
            long present = records.present(in, notices);
            boolean whole = records.claimed() > 0 && records.claimed() <= present;
            long count = whole ? records.claimed() : present;
            Matrix signal = records.read(in, count, new EdfAnnotations(), reading, notices);
            List<Event> events = new ArrayList<>();
            long table = records.start() + count * records.bytesEach();
            if (!whole) {
                notices.warn("GDF keeps its events at the end, and this file lacks its end. Copy it again.");
            } else if (table < in.size()) {
                events.addAll(events(in, table, header, notices));
            }
            return records.recording(file, signal, events);
        }
    }

    /** The table has all positions, counted from 1, and then all types. */
    private static List<Event> events(BinaryFile in, long table, GdfHeader header, Notices notices) throws IOException {
        ByteBuffer head = in.read(table, TABLE_HEAD, "event table");
        if (head.get(0) % 2 != 1) {
            notices.warn("What follows the signal is no event table, so no event was read. Export the file again.");
            return List.of();
        }
        boolean old = header.version() < 1.94;
        long count = (long) (old ? SampleType.UINT32.get(head, 4) : SampleType.UINT24.get(head, 1));
        double stated = old ? SampleType.UINT24.get(head, 1) : head.getFloat(4);
        double signalRate = header.records().rate();
        // Old files round the rate down to a whole number, and OpenViBE leaves it at 0.
        double rate = stated >= 1 && Math.abs(stated - signalRate) >= 1 ? stated : signalRate;
        ByteBuffer entries = in.read(table + TABLE_HEAD, count * (Integer.BYTES + Short.BYTES), "event table");
        Limits.requireEvents(count);
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int type = entries.getChar((int) count * Integer.BYTES + i * Short.BYTES);
            if (type != SPARSE_SAMPLE) {
                double position = SampleType.UINT32.get(entries, i * Integer.BYTES);
                events.add(new Event(header.codeOf(type), 0, (position - 1) / rate));
            }
        }
        return events;
    }
}
