package org.bcialign.formats.recording.brainvision;

import static org.bcialign.formats.recording.brainvision.DataFile.COMMON;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.Units;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** A BrainVision header, with the data and the markers that it names. An event's code is Type/Description. */
public final class BrainVisionFormat implements RecordingFormat {
    private static final Pattern TITLE = Pattern.compile("(?i)Brain ?Vision[^\\n]{0,40}(Header|Marker) File");
    private static final String NEW_SEGMENT = "New Segment/";

    private record Channel(String name, double resolution, String unit) {
        /** An entry is name, reference, resolution and unit. */
        static Channel of(IniFile header, String key) {
            List<String> fields = IniFile.fields(
                    header.find("Channel Infos", key).orElseThrow(() -> FileErrors.damagedHeader("entry " + key, "")));
            if (fields.get(3).matches("\\d+")) {
                throw new InputException("The resolution of " + key + " has a decimal comma. Write it with a point.");
            }
            return new Channel(
                    fields.get(0).strip(),
                    fields.get(2).isBlank() ? 1 : IniFile.number(fields.get(2), "resolution of " + key),
                    fields.get(3).isBlank() ? "µV" : fields.get(3));
        }
    }

    @Override
    public String name() {
        return "BrainVision";
    }

    @Override
    public boolean recognises(String head, Path file) {
        byte[] bytes = head.getBytes(StandardCharsets.ISO_8859_1);
        String text = new String(bytes, TextFiles.charsetOf(bytes));
        return TITLE.matcher(text.substring(0, Math.min(text.length(), 120))).find();
    }

    @Override
    public List<Path> companions(Path file) {
        IniFile header = new IniFile(file);
        return Stream.concat(
                        data(file, header, Notices.IGNORE).stream(), markers(file, header, Notices.IGNORE).stream())
                .toList();
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        IniFile header = new IniFile(file);
        if (!header.section("Marker Infos").isEmpty()) {
            throw new InputException(
                    "This is BrainVision's marker file. Give the header, which ends in .vhdr or .ahdr.");
        }
        if (!header.word(COMMON, "DataType", "TIMEDOMAIN").equals("TIMEDOMAIN")) {
            throw new InputException("It holds spectra or complex values. Export the signal over time.");
        }
        double interval = IniFile.number(header.find(COMMON, "SamplingInterval").orElse(""), "SamplingInterval");
        int channels =
                (int) IniFile.number(header.find(COMMON, "NumberOfChannels").orElse(""), "NumberOfChannels");
        Limits.requireRoom(channels, 0);
        Path data = data(file, header, notices)
                .orElseThrow(() -> new InputException("Its data file, "
                        + header.find(COMMON, "DataFile").orElse("which it does not name")
                        + ", is missing. Put it beside the header."));
        Matrix signal = signal(file, data, header, channels, notices);
        List<Channel> described = IntStream.rangeClosed(1, channels)
                .mapToObj(number -> Channel.of(header, "Ch" + number))
                .toList();
        calibrate(signal, described);
        double rate = 1e6 / interval;
        List<Event> events = markers(file, header, notices)
                .map(found -> events(found, rate, notices))
                .orElse(List.of());
        if (header.find(COMMON, "MarkerFile").isPresent()
                && markers(file, header, Notices.IGNORE).isEmpty()) {
            notices.warn("Its marker file is missing, so it has no events. Put it beside the header.");
        }
        List<String> names =
                ChannelNames.orNumbered(described.stream().map(Channel::name).toList(), channels);
        Recording recording = Recording.continuous(file.toString(), names, rate, signal, events)
                .withSetAside(Units.otherThanVoltage(
                        names, described.stream().map(Channel::unit).toList()));
        // In a file of segments, each joint lies between two trials.
        return header.word(COMMON, "SegmentationType", "NOTSEGMENTED").equals("NOTSEGMENTED")
                ? Gaps.markAt(recording, events, Gaps::isJoint, notices)
                : recording;
    }

    @Override
    public boolean isJoint(String code) {
        return Gaps.isJoint(code) && !code.startsWith(NEW_SEGMENT);
    }

    /** A V-Amp's recorder stores one more channel than its header lists, the last, which is no signal. */
    private static Matrix signal(Path file, Path data, IniFile header, int channels, Notices notices)
            throws IOException {
        // Other recorders write the V-Amp's title above an ordinary header, so only the endings tell.
        boolean padded = Stream.of(
                        file.toString(), header.find(COMMON, "MarkerFile").orElse(""))
                .anyMatch(name -> name.matches("(?is).*\\.(ahdr|amrk)"));
        Matrix stored = new DataFile(data, header, channels + (padded ? 1 : 0)).read(notices);
        return padded ? stored.selectRows(IntStream.range(0, channels).toArray()) : stored;
    }

    private static void calibrate(Matrix signal, List<Channel> channels) {
        for (int row = 0; row < signal.rows(); row++) {
            double gain = Units.microvoltsPer(channels.get(row).unit())
                    * channels.get(row).resolution();
            for (int i = row * signal.columns(); i < (row + 1) * signal.columns(); i++) {
                signal.values()[i] *= gain;
            }
        }
    }

    /** An entry is type, description and position, counted from 1. */
    private static List<Event> events(Path markers, double rate, Notices notices) {
        try {
            IniFile entries = new IniFile(markers);
            if (!entries.has("Marker Infos")) {
                notices.warn(markers.getFileName()
                        + " has no section [Marker Infos], so there are no events. Copy it again.");
            }
            return entries.section("Marker Infos").values().stream()
                    .map(IniFile::fields)
                    .map(fields -> new Event(
                            fields.get(0) + "/" + fields.get(1),
                            0,
                            (IniFile.number(fields.get(2), "position of a marker") - 1) / rate))
                    .toList();
        } catch (InputException e) {
            throw e.in(markers);
        }
    }

    private static Optional<Path> data(Path file, IniFile header, Notices notices) {
        return part(file, header.find(COMMON, "DataFile").orElse("$b.eeg"), notices);
    }

    private static Optional<Path> markers(Path file, IniFile header, Notices notices) {
        return part(file, header.find(COMMON, "MarkerFile").orElse("$b.vmrk"), notices);
    }

    /** People rename the three files and leave the names in the header, where $b stands for its own. */
    private static Optional<Path> part(Path file, String entry, Notices notices) {
        String name = entry.substring(Math.max(entry.lastIndexOf('/'), entry.lastIndexOf('\\')) + 1)
                .replace("$b", Siblings.stem(file));
        Optional<Path> named = Siblings.named(file, name);
        Optional<Path> renamed =
                Siblings.named(file, Siblings.stem(file) + name.substring(Math.max(0, name.lastIndexOf('.'))));
        if (renamed.isPresent() && !renamed.equals(named)) {
            notices.warn(
                    named.isEmpty()
                            ? "It names " + name + ", which is missing, so "
                                    + renamed.get().getFileName() + " was read."
                            : "It names " + name + ", which was read, although "
                                    + renamed.get().getFileName() + " lies beside it. Check the header.");
        }
        return named.or(() -> renamed);
    }
}
