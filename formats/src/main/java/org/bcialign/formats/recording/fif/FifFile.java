package org.bcialign.formats.recording.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.recording.fif.Tags.Tag;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** What one FIF file holds. */
final class FifFile {
    private static final int INFO = 101;
    private static final int CHANNEL_DETAILS = 113;
    private static final int REFERENCE = 118;
    private static final int BAD_CHANNELS = 359;
    private static final int EVENTS = 361;
    private static final int EPOCHS = 373;
    private static final int ANNOTATIONS = 3810;

    /** Raw, continuous, and raw under active shielding. */
    private static final Set<Integer> RAW = Set.of(102, 112, 119);

    private static final int ROLE = 115;
    private static final int FILE_NAME = 118;
    private static final int RATE = 201;
    private static final int CHANNEL = 203;
    private static final int DATE = 204;
    private static final int DESCRIPTION = 206;
    private static final int FIRST_SAMPLE = 208;
    private static final int LONG_NAME = 258;
    private static final int BUFFER = 300;
    private static final int SKIP = 301;
    private static final int EPOCH = 302;
    private static final int NAMES = 3507;
    private static final int EVENT_LIST = 3561;
    private static final int ONSETS = 3568;

    private static final Set<Integer> SIGNAL = Set.of(BUFFER, SKIP, EPOCH);
    private static final Set<Integer> DESCRIPTIVE = Set.of(
            ROLE, FILE_NAME, RATE, CHANNEL, DATE, DESCRIPTION, FIRST_SAMPLE, LONG_NAME, NAMES, EVENT_LIST, ONSETS);
    private static final int PREVIOUS_ROLE = 1;
    private static final int NEXT_ROLE = 2;

    final List<FifChannel> channels = new ArrayList<>();

    /** The buffers of raw data, or the epochs. */
    final List<Matrix> pieces = new ArrayList<>();

    /** The first tag of each block and kind. */
    private final Map<List<Integer>, Tag> tags = new HashMap<>();

    private final Map<Integer, String> linked = new HashMap<>();
    private int role;
    private int renamed;
    private long skippedBuffers;
    private long samples;
    private double firstSample;
    private boolean epochs;

    FifFile(Path file, boolean withSignal, Notices notices) throws IOException {
        Tags.forEach(
                file, kind -> DESCRIPTIVE.contains(kind) || (withSignal && SIGNAL.contains(kind)), notices, this::add);
    }

    boolean hasEpochs() {
        return epochs;
    }

    double rate() {
        return find(INFO, RATE)
                .map(Tag::number)
                .filter(rate -> rate > 0)
                .orElseThrow(() -> FileErrors.damagedHeader("sampling rate", ""));
    }

    /** The number of the first sample, from the start of the acquisition or from an epoch's event. */
    double firstSample() {
        return firstSample;
    }

    List<String> badChannels() {
        return find(BAD_CHANNELS, NAMES).map(Tag::names).orElse(List.of());
    }

    /** Of a recording that was split, the name of the part before this one. */
    Optional<String> previous() {
        return Optional.ofNullable(linked.get(PREVIOUS_ROLE));
    }

    Optional<String> next() {
        return Optional.ofNullable(linked.get(NEXT_ROLE));
    }

    /** Each with its sample's number as the onset, and its name, if it has one, as the code. */
    List<Event> eventList() {
        Map<String, String> names = new HashMap<>();
        for (String entry : find(EVENTS, DESCRIPTION).map(Tag::text).orElse("").split(";", -1)) {
            int colon = entry.lastIndexOf(':');
            if (colon > 0) {
                names.put(entry.substring(colon + 1), entry.substring(0, colon));
            }
        }
        // A row is the sample, the code before it, and the code.
        double[] rows = find(EVENTS, EVENT_LIST).map(Tag::numbers).orElse(new double[0]);
        Limits.requireEvents(rows.length / 3);
        return IntStream.range(0, rows.length / 3)
                .mapToObj(i -> {
                    String code = Text.number(rows[3 * i + 2]);
                    return new Event(names.getOrDefault(code, code), 0, rows[3 * i]);
                })
                .toList();
    }

    /** In seconds from the first sample. */
    List<Event> annotations() {
        double[] onsets = find(ANNOTATIONS, ONSETS).map(Tag::numbers).orElse(new double[0]);
        List<String> codes = find(ANNOTATIONS, DESCRIPTION).map(Tag::names).orElse(List.of());
        if (onsets.length > codes.size()) {
            throw new InputException("Its annotations are damaged. Copy or save the file again.");
        }
        Limits.requireEvents(onsets.length);
        double origin = date(ANNOTATIONS)
                .flatMap(own -> date(INFO).map(start -> own - start))
                .orElse(0.0);
        return IntStream.range(0, onsets.length)
                .mapToObj(i -> new Event(codes.get(i), 0, onsets[i] + origin - firstSample / rate()))
                .toList();
    }

    /** Seconds and microseconds. */
    private Optional<Double> date(int block) {
        return find(block, DATE)
                .map(Tag::numbers)
                .filter(parts -> parts.length == 2)
                .map(parts -> parts[0] + parts[1] / 1e6);
    }

    private Optional<Tag> find(int block, int kind) {
        return Optional.ofNullable(tags.get(List.of(block, kind)));
    }

    private void add(Tag tag) {
        if (RAW.contains(tag.block()) || tag.block() == EPOCHS) {
            addData(tag);
        } else if (tag.block() == INFO && tag.kind() == CHANNEL && pieces.isEmpty()) {
            Limits.requireRoom(channels.size() + 1L, 0);
            channels.add(FifChannel.of(tag));
        } else if (tag.block() == CHANNEL_DETAILS && tag.kind() == LONG_NAME && renamed < channels.size()) {
            channels.set(renamed, channels.get(renamed).named(tag.text()));
            renamed++;
        } else if (tag.block() == REFERENCE && tag.kind() == ROLE) {
            role = (int) tag.number();
        } else if (tag.block() == REFERENCE && tag.kind() == FILE_NAME) {
            linked.put(role, tag.text().replaceFirst("(?s).*[/\\\\]", ""));
        } else if (Set.of(INFO, BAD_CHANNELS, EVENTS, ANNOTATIONS).contains(tag.block())) {
            tags.putIfAbsent(List.of(tag.block(), tag.kind()), tag);
        }
    }

    private void addData(Tag tag) {
        switch (tag.kind()) {
            case FIRST_SAMPLE -> firstSample = tag.number();
            case SKIP -> skippedBuffers = (int) Math.max(0, tag.number());
            case BUFFER -> addBuffer(tag);
            case EPOCH -> addEpochs(tag);
            default -> {}
        }
    }

    /** The channel runs fastest. Buffers that were skipped before the first one only delay the start. */
    private void addBuffer(Tag tag) {
        Limits.requireRoom(channels.size(), 0);
        SampleType type = tag.numberType();
        int width = channels.size() * type.bytes();
        int length = tag.bytes().limit() / width;
        if (length == 0 || tag.bytes().limit() % width != 0) {
            throw tag.damaged();
        }
        long skipped = skippedBuffers * length;
        skippedBuffers = 0;
        if (pieces.isEmpty()) {
            firstSample += (double) skipped;
        } else if (skipped > 0) {
            reserve(skipped);
            pieces.add(Matrix.of(channels.size(), (int) skipped, (row, i) -> Double.NaN));
        }
        reserve(length);
        double[] gains =
                channels.stream().mapToDouble(channel -> channel.gain(true)).toArray();
        pieces.add(Matrix.of(
                gains.length, length, (row, i) -> gains[row] * type.get(tag.bytes(), i * width + row * type.bytes())));
    }

    /** Epochs x channels x samples, followed by those lengths in reverse, and by their number. */
    private void addEpochs(Tag tag) {
        ByteBuffer bytes = tag.bytes();
        SampleType type = tag.numberType();
        int end = bytes.limit() - 4 * Integer.BYTES;
        int length = end < 0 ? 0 : bytes.getInt(end);
        int count = end < 0 ? 0 : bytes.getInt(end + 2 * Integer.BYTES);
        if (length < 1 || count < 1 || (double) length * count * channels.size() * type.bytes() != end) {
            throw tag.damaged();
        }
        epochs = true;
        double[] gains =
                channels.stream().mapToDouble(channel -> channel.gain(false)).toArray();
        for (int epoch = 0; epoch < count; epoch++) {
            reserve(length);
            int firstRow = epoch * gains.length;
            pieces.add(Matrix.of(
                    gains.length,
                    length,
                    (row, i) -> gains[row] * type.get(bytes, ((firstRow + row) * length + i) * type.bytes())));
        }
    }

    private void reserve(long more) {
        samples += more;
        Limits.requireRoom(channels.size(), samples);
        Limits.requireEvents(pieces.size());
    }
}
