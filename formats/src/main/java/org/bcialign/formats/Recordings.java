package org.bcialign.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.recording.ForeignFiles;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.recording.Plausibility;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.formats.recording.bids.Bids;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Opens a recording of any supported format, which it tells by the content. */
public final class Recordings {

    private static final List<RecordingFormat> FORMATS =
            ServiceLoader.load(RecordingFormat.class, Recordings.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Recordings() {}

    public static Recording read(Path file, ReadOptions reading, Notices notices) {
        try {
            Notices local = notices.in(file);
            RecordingFormat format = formatOf(file);
            Recording stored = Triggers.added(reading.complete(format.read(file, reading, local)), reading, local);
            Recording described = checked(Bids.complete(stored, file, reading, local));
            List<Event> events = Stream.concat(stored.events().stream(), described.events().stream())
                    .toList();
            Plausibility.check(described, local);
            return Gaps.markAt(described, events, format::isJoint, local);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    public static RecordingFormat formatOf(Path file) {
        return findFormat(file).orElseThrow(() -> new InputException(whyUnknown(file)).in(file));
    }

    /** The first that recognises it, in the order of the service file. */
    public static Optional<RecordingFormat> findFormat(Path file) {
        String head = BinaryFile.head(file);
        return FORMATS.stream()
                .filter(format -> !head.isEmpty() && format.recognises(head, file))
                .findFirst();
    }

    /** A recording's file, and those that belong to it. */
    public static List<Path> partsOf(Path file) {
        return Stream.concat(Stream.of(file), formatOf(file).companions(file).stream())
                .toList();
    }

    private static String whyUnknown(Path file) {
        String head = BinaryFile.head(file);
        if (head.isEmpty()) {
            return "The file is empty. Copy it again.";
        }
        Optional<String> foreign = ForeignFiles.advice(head, file);
        if (foreign.isPresent()) {
            return foreign.get();
        }
        if (head.length() < BinaryFile.HEAD_BYTES && head.strip().matches("[\\t -~]*[,;\\t][\\t -~]*")) {
            return "It holds a header but no row of samples. Export it again.";
        }
        return Stream.of(".vhdr", ".ahdr", ".set")
                .flatMap(ending -> Siblings.named(file, Siblings.stem(file) + ending).stream())
                .filter(header -> !header.equals(file))
                .map(header -> "This is only the data of a recording. Give " + header.getFileName() + ".")
                .findFirst()
                .orElse("This is not a recording in a known format: it looks like " + ForeignFiles.looks(head)
                        + ". Export or convert it to one of: "
                        + FORMATS.stream().map(RecordingFormat::name).collect(Collectors.joining(", ")) + ".");
    }

    /** What no reader may pass on, however its file came to say it. */
    private static Recording checked(Recording recording) {
        if (recording.rate() < Limits.LEAST_RATE || recording.rate() > Limits.GREATEST_RATE) {
            throw FileErrors.damagedHeader("sampling rate", recording.rate());
        }
        if (!recording.events().stream().allMatch(event -> Double.isFinite(event.onset()))) {
            throw new InputException(
                    Double.isNaN(recording.rate())
                            ? "Its events cannot be timed, since the sampling rate is unknown. Add rate: to the study file."
                            : "The time of an event is damaged. Copy or export the file again.");
        }
        return recording;
    }
}
