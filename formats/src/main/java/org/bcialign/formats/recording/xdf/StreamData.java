package org.bcialign.formats.recording.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The samples of one stream, gathered chunk by chunk: a signal, or the markers in its first channel. */
final class StreamData {
    private final StreamInfo info;
    private final boolean markers;
    private final ClockOffsets offsets = new ClockOffsets();
    private final GrowingSignal times = new GrowingSignal(1);
    private final GrowingSignal signal;
    private final List<String> codes = new ArrayList<>();
    private final double[] sample;
    private double time;
    private String held = "";

    StreamData(StreamInfo info, boolean markers) {
        this.info = info;
        this.markers = markers;
        signal = new GrowingSignal(info.channels());
        sample = new double[info.channels()];
    }

    /** A count that first says how many bytes it has. Negative if it is not whole, or is no such count. */
    static long length(ByteBuffer bytes) {
        int width = bytes.hasRemaining() ? bytes.get() : 0;
        if (width > bytes.remaining()) {
            return -1;
        }
        return switch (width) {
            case 1 -> Byte.toUnsignedLong(bytes.get());
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            case 8 -> bytes.getLong();
            default -> -1;
        };
    }

    void addOffset(ByteBuffer chunk) {
        require(chunk, 2 * Double.BYTES);
        offsets.add(chunk.getDouble(), chunk.getDouble());
    }

    /** A sample without a time of its own follows the one before it at the stated rate. */
    void addSamples(ByteBuffer chunk) {
        long count = length(chunk);
        require(chunk, count);
        for (long i = 0; i < count; i++) {
            require(chunk, 1);
            if (chunk.get() == 0) {
                time += info.rate() > 0 ? 1 / info.rate() : 0;
            } else {
                require(chunk, Double.BYTES);
                time = chunk.getDouble();
            }
            if (markers) {
                addMarker(info.numbers().isPresent() ? numberCode(chunk) : firstString(chunk));
            } else {
                readNumbers(chunk);
                signal.add(sample);
                times.add(time);
            }
        }
    }

    Matrix signal() {
        return signal.toMatrix();
    }

    /** On the recorder's clock. */
    double[] times() {
        double[] corrected = times.toMatrix().values();
        offsets.correct(corrected);
        return corrected;
    }

    List<Event> events() {
        double[] onsets = times();
        List<Event> events = new ArrayList<>();
        codes.forEach(code -> events.add(new Event(code, 0, onsets[events.size()])));
        return events;
    }

    /** A regular stream holds a code for many samples, and 0 between codes. */
    private void addMarker(String code) {
        if (!code.isEmpty() && !(info.rate() > 0 && (code.equals(held) || code.equals("0")))) {
            Limits.requireEvents(codes.size());
            codes.add(code);
            times.add(time);
        }
        held = code;
    }

    private void readNumbers(ByteBuffer chunk) {
        SampleType type = info.numbers().orElseThrow();
        require(chunk, (long) sample.length * type.bytes());
        for (int channel = 0; channel < sample.length; channel++) {
            sample[channel] = type.get(chunk, chunk.position() + channel * type.bytes());
        }
        chunk.position(chunk.position() + sample.length * type.bytes());
    }

    private String numberCode(ByteBuffer chunk) {
        readNumbers(chunk);
        return Double.isFinite(sample[0]) ? Text.number(sample[0]) : "";
    }

    private String firstString(ByteBuffer chunk) {
        String first = "";
        for (int channel = 0; channel < sample.length; channel++) {
            long length = length(chunk);
            require(chunk, length);
            byte[] bytes = new byte[(int) length];
            chunk.get(bytes);
            first = channel == 0 ? TextFiles.decode(bytes) : first;
        }
        return first;
    }

    private void require(ByteBuffer chunk, long bytes) {
        if (bytes < 0 || bytes > chunk.remaining()) {
            throw new InputException("A chunk of the stream " + info.name() + " is damaged. Copy the file again.");
        }
    }
}
