package org.bcialign.formats.recording.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.MarkerStream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The samples of one stream, gathered chunk by chunk: a signal, or its markers. */
final class StreamData {
    private final StreamInfo info;
    private final Optional<MarkerStream> markers;
    private final ClockOffsets offsets = new ClockOffsets();
    private final GrowingSignal times = new GrowingSignal(1);
    private final GrowingSignal signal;
    private final List<Event> events = new ArrayList<>();
    private final double[] sample;
    private double time;

    StreamData(StreamInfo info, Optional<MarkerStream> markers) {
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
            if (markers.isPresent()) {
                readMarker(chunk, markers.get()).ifPresent(event -> {
                    Limits.requireEvents(events.size());
                    events.add(event);
                    times.add(time);
                });
            } else {
                readNumbers(chunk);
                signal.add(sample);
                times.add(time);
            }
        }
    }

    String name() {
        return info.name();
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
        return IntStream.range(0, onsets.length)
                .mapToObj(i -> new Event(
                        events.get(i).code(), 0, onsets[i], events.get(i).stimulus()))
                .toList();
    }

    private void readNumbers(ByteBuffer chunk) {
        SampleType type = info.numbers().orElseThrow();
        require(chunk, (long) sample.length * type.bytes());
        for (int channel = 0; channel < sample.length; channel++) {
            sample[channel] = type.get(chunk, chunk.position() + channel * type.bytes());
        }
        chunk.position(chunk.position() + sample.length * type.bytes());
    }

    private Optional<Event> readMarker(ByteBuffer chunk, MarkerStream stream) {
        if (info.numbers().isPresent()) {
            readNumbers(chunk);
            return stream.add(time, sample);
        }
        List<String> channels = new ArrayList<>();
        while (channels.size() < sample.length) {
            long length = length(chunk);
            require(chunk, length);
            byte[] bytes = new byte[(int) length];
            chunk.get(bytes);
            channels.add(TextFiles.decode(bytes));
        }
        return stream.add(time, channels);
    }

    private void require(ByteBuffer chunk, long bytes) {
        if (bytes < 0 || bytes > chunk.remaining()) {
            throw new InputException("A chunk of the stream " + info.name() + " is damaged. Copy the file again.");
        }
    }
}
