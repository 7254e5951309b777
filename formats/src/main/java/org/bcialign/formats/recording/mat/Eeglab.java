package org.bcialign.formats.recording.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** An EEGLAB dataset, continuous or in epochs, with its signal inside or in an .fdt file. */
final class Eeglab {
    private static final int BLOCK_VALUES = 1 << 16;

    /** The type of a boundary in a dataset whose types are numbers. */
    private static final String NUMERIC_BOUNDARY = "-99";

    private Eeglab() {}

    static boolean recognises(MatNode eeg) {
        return eeg.has("data", "srate") && (eeg.has("nbchan") || eeg.has("chanlocs") || eeg.has("event"));
    }

    static Recording read(MatNode eeg, Path file, Notices notices) {
        double rate = MatArrays.rate(eeg.at("srate"));
        MatNode data = eeg.at("data");
        List<Matrix> segments = data.isText()
                ? external(
                        eeg,
                        dataFile(data, file)
                                .orElseThrow(() -> new InputException("Its signal is in " + fileName(data)
                                        + ", which is missing. Copy that file into the same folder.")),
                        notices)
                : MatArrays.trials(data);
        int samples = segments.get(0).columns();
        List<String> channels = eeg.given("chanlocs")
                .flatMap(places -> places.find("labels"))
                .map(MatNode::texts)
                .filter(names -> !names.stream().allMatch(String::isEmpty))
                .orElseGet(() -> ChannelNames.numbered(segments.get(0).rows()));
        List<Event> events = events(eeg, rate);
        if (segments.size() == 1 && eeg.given("epoch").isEmpty()) {
            return Gaps.markAt(
                    new Recording(
                            file.toString(),
                            channels,
                            rate,
                            Recording.Layout.CONTINUOUS,
                            segments,
                            events,
                            types(eeg, channels)),
                    events,
                    Eeglab::isBoundary,
                    notices);
        }
        double start = eeg.given("xmin").map(MatNode::number).orElse(0.0);
        MatStructs.warnOfStart(start, notices);
        return new Recording(
                file.toString(),
                channels,
                rate,
                Recording.Layout.TRIALS,
                segments,
                lockingEvents(events, segments.size(), samples, -start * rate, rate),
                types(eeg, channels));
    }

    /** Where data was cut out or two datasets were joined. */
    private static boolean isBoundary(String code) {
        return Gaps.isJoint(code) || code.equals(NUMERIC_BOUNDARY);
    }

    /** Of the channels whose type is not EEG. */
    private static Map<String, String> types(MatNode eeg, List<String> channels) {
        List<MatNode> places = eeg.given("chanlocs")
                .filter(MatNode::isStruct)
                .map(MatNode::items)
                .orElse(List.of());
        Map<String, String> types = new HashMap<>();
        for (int i = 0; places.size() == channels.size() && i < places.size(); i++) {
            String channel = channels.get(i);
            places.get(i)
                    .given("type")
                    .filter(MatNode::isText)
                    .map(MatNode::text)
                    .filter(type -> !ChannelNames.isEeg(type))
                    .ifPresent(type -> types.put(channel, type));
        }
        return types;
    }

    /** Latencies count samples from 1, through all epochs, and may be fractions. */
    private static List<Event> events(MatNode eeg, double rate) {
        return eeg.given("event").map(MatNode::items).orElse(List.of()).stream()
                .filter(event -> event.given("latency").isPresent())
                .map(event -> new Event(
                        event.find("type").map(MatNode::text).orElse(""),
                        0,
                        (event.at("latency").number() - 1) / rate))
                .filter(event -> !event.code().isEmpty() && Double.isFinite(event.onset()))
                .toList();
    }

    /** An epoch also holds its neighbours' events and the responses. Its label is the one at time zero. */
    private static List<Event> lockingEvents(List<Event> events, int trials, int samples, double zero, double rate) {
        String[] codes = new String[trials];
        double[] nearest = new double[trials];
        Arrays.fill(codes, "");
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (Event event : events) {
            double sample = event.onset() * rate;
            int trial = (int) Math.floor((sample + 0.5) / samples);
            double distance = Math.abs(sample - (double) trial * samples - zero);
            if (trial >= 0 && trial < trials && distance < nearest[trial] && !isBoundary(event.code())) {
                nearest[trial] = distance;
                codes[trial] = event.code();
            }
        }
        return IntStream.range(0, trials)
                .mapToObj(trial -> new Event(codes[trial], trial, 0))
                .toList();
    }

    /** A pair of files that was renamed still holds the old name, so the .set file's own name comes first. */
    static Optional<Path> dataFile(MatNode data, Path file) {
        return Stream.of(data)
                .filter(MatNode::isText)
                .flatMap(name -> Stream.of(Siblings.stem(file) + ".fdt", fileName(name)))
                .flatMap(name -> Siblings.named(file, name).stream())
                .findFirst();
    }

    private static String fileName(MatNode data) {
        String name = data.text().replaceFirst("(?s).*[/\\\\]", "");
        if (!name.matches("(?i)[^\\p{Cc}:*?\"<>|]+\\.fdt")) {
            throw new InputException("Its signal is not in it, and '" + data.text()
                    + "' is no .fdt file. Load the dataset in EEGLAB with its data, and save it again.");
        }
        return name;
    }

    /** The file holds little-endian singles, with the channel running fastest. */
    private static List<Matrix> external(MatNode eeg, Path file, Notices notices) {
        int channels = (int) eeg.at("nbchan").number();
        long samples = (long) eeg.at("pnts").number();
        long trials = Math.max(1, (long) eeg.at("trials").number());
        Limits.requireRoom(channels, 0);
        long stored = file.toFile().length() / Float.BYTES / channels;
        double claimed = (double) samples * (double) trials;
        if (samples < 1 || stored > claimed || stored < (trials > 1 ? samples : 1)) {
            throw new InputException(file.getFileName() + " holds " + Text.count(stored, "sample")
                    + " per channel, and should hold " + Text.number(claimed) + ". Copy both files again.");
        }
        if (stored < claimed) {
            notices.warn(file.getFileName() + " is cut short. Only its whole " + (trials > 1 ? "epochs" : "samples")
                    + " were read.");
        }
        Limits.requireRoom(channels, stored);
        int length = (int) Math.min(samples, stored);
        Limits.requireMemory(128 * (stored / length));
        return IntStream.range(0, (int) (stored / length))
                .mapToObj(trial -> segment(file, (long) trial * length, channels, length))
                .toList();
    }

    private static Matrix segment(Path file, long first, int channels, int samples) {
        double[] values = new double[channels * samples];
        int block = BLOCK_VALUES / channels;
        for (int from = 0; from < samples; from += block) {
            long width = (long) channels * Float.BYTES;
            ByteBuffer bytes = MatFile.bytes(
                            file, (first + from) * width, Math.min(block, samples - from) * width, false)
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; bytes.remaining() >= Float.BYTES; i++) {
                values[i % channels * samples + from + i / channels] = bytes.getFloat();
            }
        }
        return new Matrix(channels, samples, values);
    }
}
