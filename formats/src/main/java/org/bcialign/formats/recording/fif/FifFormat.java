package org.bcialign.formats.recording.fif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.formats.recording.mat.MatStructs;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** MNE's raw data and epochs, plain or gzipped, whole or split, with the event list that lies beside raw data. */
public final class FifFormat implements RecordingFormat {
    private static final Pattern ENDING = Pattern.compile("(?i)\\.fif(\\.gz)?$");

    /** The channels in which Neuromag sums its trigger lines. */
    private static final List<String> SUMMED_TRIGGERS = List.of("STI101", "STI 014");

    @Override
    public String name() {
        return "FIF";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return Tags.recognises(head);
    }

    @Override
    public List<Path> companions(Path file) {
        try {
            return Stream.concat(
                            parts(file, false, Notices.IGNORE).keySet().stream().skip(1), eventFile(file).stream())
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        List<FifFile> parts = List.copyOf(parts(file, true, notices).values());
        FifFile first = parts.get(0);
        Optional<Path> before =
                first.previous().flatMap(name -> Siblings.named(file, name)).filter(other -> !other.equals(file));
        if (before.isPresent()) {
            throw new InputException(
                    "It continues " + before.get().getFileName() + ". Give the first part, which leads to the others.");
        }
        if (first.pieces.isEmpty()) {
            throw new InputException(
                    first.eventList().isEmpty()
                            ? "It holds neither raw data nor epochs. Give a file that raw.save() or epochs.save() wrote."
                            : "It holds only events. Give the raw file beside it.");
        }
        if (parts.stream().anyMatch(part -> part.channels.size() != first.channels.size())) {
            throw new InputException("Its parts differ in their channels. Save the recording again.");
        }
        List<String> names = ChannelNames.orNumbered(
                first.channels.stream().map(FifChannel::name).toList(), first.channels.size());
        Map<String, String> setAside = new HashMap<>();
        first.badChannels().stream().filter(names::contains).forEach(name -> setAside.put(name, Recording.BAD));
        first.channels.forEach(channel -> channel.otherType().ifPresent(type -> setAside.put(channel.name(), type)));
        List<Matrix> pieces =
                parts.stream().flatMap(part -> part.pieces.stream()).toList();
        if (first.hasEpochs()) {
            MatStructs.warnOfStart(first.firstSample() / first.rate(), notices);
            return new Recording(
                    file.toString(),
                    names,
                    first.rate(),
                    Recording.Layout.TRIALS,
                    pieces,
                    labels(parts, pieces.size()),
                    setAside);
        }
        List<Event> events = new ArrayList<>(first.annotations());
        Optional<Path> listed = eventFile(file);
        if (listed.isPresent()) {
            events.addAll(listedEvents(listed.get(), first, notices));
        } else {
            trigger(first.channels).ifPresent(name -> setAside.put(name, Triggers.TYPE));
        }
        return Recording.continuous(file.toString(), names, first.rate(), GrowingSignal.inSequence(pieces), events)
                .withSetAside(setAside);
    }

    private static Map<Path, FifFile> parts(Path file, boolean withSignal, Notices notices) throws IOException {
        FifFile last = new FifFile(file, withSignal, notices);
        Map<Path, FifFile> parts = new LinkedHashMap<>(Map.of(file, last));
        while (last.next().isPresent()) {
            // Parts that were renamed still hold their old names.
            String renamed = ENDING.matcher(file.getFileName().toString()).replaceFirst("-" + parts.size() + "$0");
            Optional<Path> next = Stream.of(renamed, last.next().get())
                    .flatMap(name -> Siblings.named(file, name).stream())
                    .filter(part -> !parts.containsKey(part))
                    .findFirst();
            if (next.isEmpty()) {
                notices.warn("Its next part, " + last.next().get()
                        + ", is missing, so only its start was read. Put that beside it.");
                break;
            }
            last = new FifFile(next.get(), withSignal, notices.in(next.get().getFileName()));
            parts.put(next.get(), last);
            Limits.requireMemory(parts.values().stream()
                    .flatMap(part -> part.pieces.stream())
                    .mapToLong(piece -> (long) piece.values().length * Double.BYTES)
                    .sum());
        }
        return parts;
    }

    private static List<Event> labels(List<FifFile> parts, int epochs) {
        List<Event> listed =
                parts.stream().flatMap(part -> part.eventList().stream()).toList();
        if (listed.size() != epochs) {
            throw new InputException("It has " + Text.count(listed.size(), "event") + " for "
                    + Text.count(epochs, "epoch") + ". Save it again.");
        }
        return IntStream.range(0, epochs)
                .mapToObj(i -> new Event(listed.get(i).code(), i, 0))
                .toList();
    }

    /** Their samples count from the start of the acquisition, as the recording's first one does. */
    private static List<Event> listedEvents(Path file, FifFile raw, Notices notices) throws IOException {
        try {
            return new FifFile(file, false, notices.in(file.getFileName()))
                    .eventList().stream()
                            .map(event -> new Event(event.code(), 0, (event.onset() - raw.firstSample()) / raw.rate()))
                            .toList();
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /** For a_raw.fif, that is a_raw-eve.fif or a-eve.fif. */
    private static Optional<Path> eventFile(Path file) {
        String stem = ENDING.matcher(file.getFileName().toString()).replaceFirst("");
        Pattern name = Pattern.compile("(?i)(" + Pattern.quote(stem) + "|"
                + Pattern.quote(stem.replaceFirst("(?i)[-_](raw|eeg)$", "")) + ")[-_]eve\\.fif(\\.gz)?");
        return Siblings.of(file).stream()
                .filter(other -> name.matcher(other.getFileName().toString()).matches())
                .max(Comparator.comparingInt(other -> other.toString().length()));
    }

    /** As MNE chooses. */
    private static Optional<String> trigger(List<FifChannel> channels) {
        List<String> stim = channels.stream()
                .filter(FifChannel::isStim)
                .map(FifChannel::name)
                .toList();
        return Stream.concat(SUMMED_TRIGGERS.stream().filter(stim::contains), stim.stream())
                .findFirst();
    }
}
