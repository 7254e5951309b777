package org.bcialign.live.record;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The chunks of XDF 1.0, as bytes. */
final class Chunks {
    /** A byte that says four, and then the count in four bytes. */
    static final int COUNT_BYTES = 1 + Integer.BYTES;

    private static final int FILE_HEADER = 1;
    private static final int STREAM_HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int CLOCK_OFFSET = 4;
    private static final int BOUNDARY = 5;
    private static final int STREAM_FOOTER = 6;
    /** A reader looks for these bytes to go on after damage. */
    private static final String BOUNDARY_MARK = "43A546DCCBF5410FB30ED5467383CBE4";

    private static final String DECLARATION = "<?xml version=\"1.0\"?>";

    private Chunks() {}

    static byte[] fileHeader() {
        return chunk(FILE_HEADER, utf8(DECLARATION + "<info><version>1.0</version></info>"));
    }

    static byte[] streamHeader(int stream, String xml) {
        return ofStream(STREAM_HEADER, stream, utf8(xml));
    }

    static byte[] samples(int stream, int count, byte[] samples) {
        return ofStream(
                SAMPLES,
                stream,
                putCount(buffer(COUNT_BYTES + samples.length), count)
                        .put(samples)
                        .array());
    }

    static byte[] clockOffset(int stream, double time, double offset) {
        return ofStream(
                CLOCK_OFFSET,
                stream,
                buffer(2 * Double.BYTES).putDouble(time).putDouble(offset).array());
    }

    static byte[] boundary() {
        return chunk(BOUNDARY, HexFormat.of().parseHex(BOUNDARY_MARK));
    }

    static byte[] streamFooter(int stream, double firstStamp, double lastStamp, long samples) {
        return ofStream(
                STREAM_FOOTER,
                stream,
                utf8(DECLARATION + "<info><first_timestamp>" + firstStamp + "</first_timestamp><last_timestamp>"
                        + lastStamp + "</last_timestamp><sample_count>" + samples + "</sample_count></info>"));
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static ByteBuffer putCount(ByteBuffer buffer, int count) {
        return buffer.put((byte) Integer.BYTES).putInt(count);
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] ofStream(int tag, int stream, byte[] content) {
        return chunk(
                tag,
                buffer(Integer.BYTES + content.length)
                        .putInt(stream)
                        .put(content)
                        .array());
    }

    private static byte[] chunk(int tag, byte[] content) {
        int length = Short.BYTES + content.length;
        return putCount(buffer(COUNT_BYTES + length), length)
                .putShort((short) tag)
                .put(content)
                .array();
    }
}
