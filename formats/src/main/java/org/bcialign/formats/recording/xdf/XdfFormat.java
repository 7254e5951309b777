package org.bcialign.formats.recording.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.Timestamps;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The files of Lab Streaming Layer's recorder: one signal stream, with every marker stream on its clock. */
public final class XdfFormat implements RecordingFormat {
    private static final String MAGIC = "XDF:";
    private static final int HEADER = 2;
    private static final int SAMPLES = 3;
    private static final int OFFSET = 4;
    /** The longest length, then the tag and the stream's number. */
    private static final int MAX_PREFIX = 9 + Short.BYTES + Integer.BYTES;

    private static final int MAX_STREAMS = 1000;
    /** A marker stream that misses the signal by more than this is on another clock. */
    private static final double OTHER_CLOCK_SECONDS = 600;

    @FunctionalInterface
    private interface ChunkReader {
        void read(int tag, int stream, long start, long length) throws IOException;
    }

    @Override
    public String name() {
        return "XDF";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith(MAGIC);
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        try (BinaryFile in = new BinaryFile(file)) {
            Map<Integer, StreamInfo> streams = streams(in, notices);
            int chosen = choose(streams, reading.find("stream").map(Setting::text), notices);
            Map<Integer, StreamData> data = new TreeMap<>();
            streams.forEach((number, info) -> {
                if (number == chosen || info.isMarkers()) {
                    data.put(
                            number,
                            new StreamData(
                                    info,
                                    number == chosen ? Optional.empty() : Optional.of(info.markers(reading.codes()))));
                }
            });
            forEachChunk(in, Notices.IGNORE, (tag, stream, start, length) -> {
                if (tag == SAMPLES && data.containsKey(stream)) {
                    data.get(stream).addSamples(in.read(start, length, "samples"));
                } else if (tag == OFFSET && data.containsKey(stream)) {
                    data.get(stream).addOffset(in.read(start, length, "clock offsets"));
                }
            });
            StreamData signal = data.remove(chosen);
            return recording(file, streams.get(chosen), signal, data.values(), notices);
        }
    }

    /** Those that have samples. */
    private static Map<Integer, StreamInfo> streams(BinaryFile in, Notices notices) throws IOException {
        Map<Integer, StreamInfo> streams = new LinkedHashMap<>();
        Set<Integer> filled = new HashSet<>();
        forEachChunk(in, notices, (tag, stream, start, length) -> {
            if (tag == HEADER && streams.size() < MAX_STREAMS) {
                Limits.requireHeader(length);
                streams.put(
                        stream,
                        StreamInfo.parse(TextFiles.decode(
                                in.read(start, length, "header").array())));
            } else if (tag == SAMPLES && streams.containsKey(stream)) {
                filled.add(stream);
            }
        });
        streams.keySet().retainAll(filled);
        return streams;
    }

    private static void forEachChunk(BinaryFile in, Notices notices, ChunkReader reader) throws IOException {
        long position = MAGIC.length();
        while (position < in.size()) {
            ByteBuffer prefix = in.read(position, Math.min(MAX_PREFIX, in.size() - position), "chunks");
            long length = StreamData.length(prefix);
            position += prefix.position();
            if (length < Short.BYTES || length > in.size() - position) {
                notices.warn("The file is cut short or damaged. The whole chunks before that place were read.");
                return;
            }
            int ownBytes = Short.BYTES + Integer.BYTES;
            if (length >= ownBytes) {
                reader.read(prefix.getShort(), prefix.getInt(), position + ownBytes, length - ownBytes);
            }
            position += length;
        }
    }

    /** The one that is named, or else the largest of type EEG, or else the largest. */
    private static int choose(Map<Integer, StreamInfo> streams, Optional<String> wanted, Notices notices) {
        List<Map.Entry<Integer, StreamInfo>> signals = streams.entrySet().stream()
                .filter(entry -> entry.getValue().isSignal())
                .sorted(Map.Entry.comparingByValue(Comparator.comparing((StreamInfo info) -> !isEeg(info))
                        .thenComparingDouble(info -> -info.channels() * info.rate())))
                .toList();
        if (signals.isEmpty()) {
            throw new InputException("It has no stream of regular samples. Record the amplifier's stream too.");
        }
        List<String> names =
                signals.stream().map(entry -> entry.getValue().name()).toList();
        if (wanted.isPresent()) {
            return signals.stream()
                    .filter(entry -> entry.getValue().name().equalsIgnoreCase(wanted.get()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(Text.unknown("stream", wanted.get(), names)))
                    .getKey();
        }
        if (signals.size() > 1
                && isEeg(signals.get(0).getValue()) == isEeg(signals.get(1).getValue())) {
            notices.warn("Of the streams " + Text.list(names)
                    + ", the first was read. Choose another with stream: in the study file.");
        }
        return signals.get(0).getKey();
    }

    private static boolean isEeg(StreamInfo info) {
        return info.type().equalsIgnoreCase("EEG");
    }

    private static Recording recording(
            Path file, StreamInfo info, StreamData data, Collection<StreamData> markers, Notices notices) {
        Matrix signal = data.signal();
        double[] times = data.times();
        if (times.length == 0 || !Arrays.stream(times).allMatch(Double::isFinite)) {
            throw new InputException(
                    "The stream " + info.name() + " has no samples, or damaged times. Copy the file again.");
        }
        Timestamps stamps = new Timestamps(times);
        double rate = stamps.rateGiven(info.rate(), notices);
        List<Event> events = new ArrayList<>();
        for (StreamData stream : markers) {
            List<Event> placed = stream.events().stream()
                    .map(marker -> stamps.place(marker, rate))
                    .toList();
            warnIfOutside(stream.name(), placed, times.length / rate, notices);
            events.addAll(placed);
        }
        for (int row = 0; row < signal.rows(); row++) {
            double gain = info.gain(row);
            for (int i = row * signal.columns(); gain != 1 && i < (row + 1) * signal.columns(); i++) {
                signal.values()[i] *= gain;
            }
        }
        Recording recording = Recording.continuous(file.toString(), info.names(), rate, signal, events);
        return Gaps.mark(recording.withSetAside(info.setAside()), stamps.joints(), notices);
    }

    private static void warnIfOutside(String stream, List<Event> markers, double seconds, Notices notices) {
        double nearest = markers.stream()
                .mapToDouble(marker -> Math.max(-marker.onset(), marker.onset() - seconds))
                .min()
                .orElse(0);
        if (nearest > OTHER_CLOCK_SECONDS || (nearest > 0 && markers.size() > 2)) {
            notices.warn(
                    "All " + Text.count(markers.size(), "marker") + " of the stream " + stream
                            + " lie outside the signal, by " + Text.rounded(nearest, 0) + " s or more. That stream "
                            + (nearest > OTHER_CLOCK_SECONDS ? "is" : "may be")
                            + " on another clock, so its markers give no trial. Have its program stamp them with LSL's local_clock().");
        }
    }
}
