package org.bcialign.live.record;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.xdf.StreamInfo;
import org.bcialign.spi.Matrix;

/** One stream of a recording, with its samples that are not written yet, in the format that its source sent. */
final class RecordedStream {
    private static final int STAMP_BYTES = 1 + Double.BYTES;

    private final int number;
    private final StreamInfo info;
    private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
    private int unwrittenSamples;
    private long samples;
    private double firstStamp;
    private double lastStamp;

    RecordedStream(int number, StreamInfo info) {
        this.number = number;
        this.info = info;
    }

    void add(Matrix block, double origin, long first) {
        SampleType type = info.numbers().orElseThrow();
        ByteBuffer bytes = Chunks.buffer(block.columns() * (STAMP_BYTES + block.rows() * type.bytes()));
        for (int sample = 0; sample < block.columns(); sample++) {
            putStamp(bytes, origin + (first + sample) / info.rate());
            for (int channel = 0; channel < block.rows(); channel++) {
                put(bytes, type, block.get(channel, sample));
            }
        }
        append(bytes);
    }

    void add(List<String> texts, double stamp) {
        append(putStamp(Chunks.buffer(STAMP_BYTES), stamp));
        for (String text : texts) {
            ByteBuffer bytes = info.numbers()
                    .map(type -> put(Chunks.buffer(type.bytes()), type, Double.parseDouble(text)))
                    .orElseGet(() -> counted(Chunks.utf8(text)));
            append(bytes);
        }
    }

    /** No bytes if no sample has come since the last call. */
    byte[] takeSamples() {
        byte[] chunk =
                unwrittenSamples == 0 ? new byte[0] : Chunks.samples(number, unwrittenSamples, unwritten.toByteArray());
        unwritten.reset();
        unwrittenSamples = 0;
        return chunk;
    }

    /** The stamps need no correction, and a reader that finds no offsets at all may say that it could not make one. */
    byte[] clockOffset() {
        return Chunks.clockOffset(number, lastStamp, 0);
    }

    byte[] footer() {
        return Chunks.streamFooter(number, firstStamp, lastStamp, samples);
    }

    private void append(ByteBuffer filled) {
        unwritten.write(filled.array(), filled.arrayOffset(), filled.position());
    }

    private ByteBuffer putStamp(ByteBuffer bytes, double stamp) {
        firstStamp = samples++ == 0 ? stamp : firstStamp;
        lastStamp = stamp;
        unwrittenSamples++;
        return bytes.put((byte) Double.BYTES).putDouble(stamp);
    }

    private static ByteBuffer counted(byte[] text) {
        return Chunks.putCount(Chunks.buffer(Chunks.COUNT_BYTES + text.length), text.length)
                .put(text);
    }

    private static ByteBuffer put(ByteBuffer bytes, SampleType type, double value) {
        return switch (type) {
            case INT8 -> bytes.put((byte) value);
            case INT16 -> bytes.putShort((short) value);
            case INT32 -> bytes.putInt((int) value);
            case INT64 -> bytes.putLong((long) value);
            case FLOAT32 -> bytes.putFloat((float) value);
            case FLOAT64 -> bytes.putDouble(value);
            default -> throw new IllegalArgumentException("LSL has no samples of " + type);
        };
    }
}
