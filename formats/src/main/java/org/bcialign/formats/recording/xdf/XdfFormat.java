package org.bcialign.formats.recording.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.Timestamps;
import org.bcialign.formats.recording.Triggers;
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
    /** Beyond this share, a stated rate is wrong rather than a clock imprecise. */
    private static final double RATE_ERROR = 0.02;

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
                    data.put(number, new StreamData(info, number != chosen));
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
            List<Event> markers = data.values().stream()
                    .flatMap(stream -> stream.events().stream())
                    .toList();
            return recording(file, streams.get(chosen), signal, markers, notices);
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
            Path file, StreamInfo info, StreamData data, List<Event> markers, Notices notices) {
        Matrix signal = data.signal();
        double[] times = data.times();
        if (times.length == 0 || !Arrays.stream(times).allMatch(Double::isFinite)) {
            throw new InputException(
                    "The stream " + info.name() + " has no samples, or damaged times. Copy the file again.");
        }
        Timestamps stamps = new Timestamps(times);
        boolean misstated = Math.abs(stamps.rate() / info.rate() - 1) > RATE_ERROR && Double.isFinite(stamps.rate());
        double rate = misstated ? stamps.nominalRate() : info.rate();
        if (misstated) {
            notices.warn("The stream states " + Text.number(info.rate()) + " Hz, but its times give "
                    + Text.rounded(rate, 2) + " Hz, which was used.");
        }
        List<Event> events = new ArrayList<>();
        markers.forEach(marker -> events.add(stamps.place(marker, rate)));
        List<String> names = ChannelNames.orNumbered(
                info.described().stream().map(StreamInfo.Channel::label).toList(), info.channels());
        Map<String, String> types = new LinkedHashMap<>(Units.otherThanVoltage(
                names, info.described().stream().map(StreamInfo.Channel::unit).toList()));
        for (int row = 0; row < info.described().size(); row++) {
            StreamInfo.Channel channel = info.described().get(row);
            double gain = Units.microvoltsPer(channel.unit());
            if (channel.isTrigger()) {
                events.addAll(Triggers.events(signal.row(row), rate));
                Limits.requireEvents(events.size());
            } else if (gain != 1) {
                System.arraycopy(
                        signal.selectRows(row).times(gain).values(),
                        0,
                        signal.values(),
                        row * signal.columns(),
                        signal.columns());
            }
            if (!ChannelNames.isEeg(channel.type())) {
                types.put(names.get(row), channel.type());
            }
        }
        stamps.gaps(rate).mark(signal, notices);
        return Recording.continuous(file.toString(), names, rate, signal, events)
                .withSetAside(types);
    }
}
