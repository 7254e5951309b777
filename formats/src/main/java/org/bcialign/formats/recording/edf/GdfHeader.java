package org.bcialign.formats.recording.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.edf.Channel.Range;
import org.bcialign.spi.InputException;

/**
 * The header of a GDF file, which lays out binary fields as EDF lays out text.
 *
 * @param descriptions of the user's own event types, by type
 */
record GdfHeader(double version, Records records, List<String> descriptions) {
    private static final int BLOCK = EdfHeader.BLOCK;
    private static final double SECOND_LAYOUT = 1.9;
    private static final double DURATION_AS_FLOAT = 2.21;
    private static final int DESCRIPTIONS_TAG = 1;
    private static final int USER_TYPES = 256;

    /** A type of 255 + n, or 511 + n, is a signed or unsigned integer of n bits. */
    private static final Map<Integer, SampleType> TYPES = Map.ofEntries(
            Map.entry(1, SampleType.INT8),
            Map.entry(2, SampleType.UINT8),
            Map.entry(3, SampleType.INT16),
            Map.entry(4, SampleType.UINT16),
            Map.entry(5, SampleType.INT32),
            Map.entry(6, SampleType.UINT32),
            Map.entry(7, SampleType.INT64),
            Map.entry(16, SampleType.FLOAT32),
            Map.entry(17, SampleType.FLOAT64),
            Map.entry(255 + 24, SampleType.INT24),
            Map.entry(511 + 24, SampleType.UINT24));
    /** From the unit codes of ISO 11073 for V, mV, µV and nV. */
    private static final Map<Integer, String> VOLTAGES = Map.of(4256, "V", 4274, "mV", 4275, "µV", 4276, "nV");

    static GdfHeader read(BinaryFile in) throws IOException {
        ByteBuffer main = in.read(0, BLOCK, "header");
        double version = Text.parseNumber(text(main, 4, 4))
                .orElseThrow(() -> FileErrors.damagedHeader("version", text(main, 4, 4)));
        boolean first = version < SECOND_LAYOUT;
        long length = first ? main.getLong(184) : (long) main.getChar(184) * BLOCK;
        int count = first ? main.getInt(252) : main.getChar(252);
        Limits.requireRoom(count, 0);
        Limits.requireHeader(length);
        if (length < BLOCK * (count + 1L)) {
            throw FileErrors.damagedHeader("length", length);
        }
        ByteBuffer table = in.read(BLOCK, length - BLOCK, "header");
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            // A channel with no samples in a record keeps them in the event table.
            if (table.getInt(216 * count + 4 * i) != 0) {
                channels.add(channel(table, count, i, first));
            }
        }
        double seconds = version >= DURATION_AS_FLOAT
                ? main.getDouble(244)
                : SampleType.UINT32.get(main, 244) / SampleType.UINT32.get(main, 248);
        return new GdfHeader(
                version,
                new Records(length, main.getLong(236), seconds, channels),
                first ? List.of() : descriptions(table, BLOCK * count));
    }

    String codeOf(int type) {
        return type < descriptions.size() && !descriptions.get(type).isEmpty()
                ? descriptions.get(type)
                : Integer.toString(type);
    }

    private static Channel channel(ByteBuffer table, int count, int index, boolean first) {
        String label = text(table, 16 * index, 16);
        int samples = table.getInt(216 * count + 4 * index);
        int typeCode = table.getInt(220 * count + 4 * index);
        if (samples < 0) {
            throw FileErrors.damagedHeader("samples per record of " + label, samples);
        }
        if (!TYPES.containsKey(typeCode)) {
            throw new InputException("The channel " + label + " has the sample type " + typeCode
                    + ", which cannot be read. Export the file with 16-bit, 24-bit, 32-bit or floating samples.");
        }
        int width = first ? 8 : 6;
        String unit = text(table, 96 * count + width * index, width);
        SampleType digital = first ? SampleType.INT64 : SampleType.FLOAT64;
        return Channel.unscaled(label, TYPES.get(typeCode), samples)
                .scaled(
                        new Range(table.getDouble(104 * count + 8 * index), table.getDouble(112 * count + 8 * index)),
                        new Range(
                                digital.get(table, 120 * count + 8 * index),
                                digital.get(table, 128 * count + 8 * index)),
                        first ? unit : VOLTAGES.getOrDefault((int) table.getChar(102 * count + 2 * index), unit));
    }

    /** After the channels come entries of a tag, a 24-bit length and a value. */
    private static List<String> descriptions(ByteBuffer table, int start) {
        int position = start;
        while (position + 4 <= table.limit() && table.get(position) != 0) {
            int length = (int) SampleType.UINT24.get(table, position + 1);
            if (table.get(position) == DESCRIPTIONS_TAG && position + 4 + length <= table.limit()) {
                return Arrays.stream(new String(
                                        table.array(),
                                        table.arrayOffset() + position + 4,
                                        length,
                                        StandardCharsets.ISO_8859_1)
                                .split("\0", USER_TYPES + 1))
                        .limit(USER_TYPES)
                        .map(TextFiles::redecode)
                        .toList();
            }
            position += 4 + length;
        }
        return List.of();
    }

    private static String text(ByteBuffer bytes, int start, int length) {
        String field = new String(bytes.array(), bytes.arrayOffset() + start, length, StandardCharsets.ISO_8859_1);
        return TextFiles.redecode(field.split("\0", -1)[0].trim());
    }
}
