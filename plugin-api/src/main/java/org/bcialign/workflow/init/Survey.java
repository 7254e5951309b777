package org.bcialign.workflow.init;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Batches;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.bids.Bids;
import org.bcialign.formats.study.FilePattern;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * The recordings under a folder.
 *
 * @param files those of one kind that could be read, in natural order
 */
public record Survey(Path folder, List<RecordingSummary> files) {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_FILES = 100_000;
    private static final int WARNINGS_SHOWN = 5;
    /** Tables that describe recordings, and what BIDS keeps apart from them. */
    private static final String NO_RECORDING =
            "\\..*|derivatives|sourcedata|.*\\.vmrk|(.*_)?(events|channels|electrodes|participants|scans|sessions|beh)\\.tsv";

    public static Survey of(Path folder, ReadOptions reading, Notices notices, Progress progress) {
        if (!Files.isDirectory(folder)) {
            throw new InputException("This is no folder. Name the folder that holds the recordings.").in(folder);
        }
        List<Path> all = list(folder);
        List<Path> named =
                all.stream().filter(file -> Bids.placeholders(file).isPresent()).toList();
        List<Path> candidates = named.isEmpty() ? all : named;
        NoticeLog remarks = new NoticeLog(Notices.IGNORE);
        NoticeLog refusals = new NoticeLog(Notices.IGNORE);
        Runnable tick = progress.start("Reading", candidates.size());
        long largestFile =
                all.stream().mapToLong(file -> file.toFile().length()).max().orElse(0);
        List<RecordingSummary> read = Batches.map(candidates, largestFile * Double.BYTES / Short.BYTES, file -> {
                    Optional<RecordingSummary> summary = summarise(file, reading, remarks, refusals);
                    tick.run();
                    return summary;
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (read.isEmpty()) {
            throw new InputException(refusals.messages().stream()
                    .findFirst()
                    .orElse(folder
                            + ": No recording was found in it. `bcialign inspect FILE` tells why a file is none."));
        }
        abridge(
                refusals.messages().stream()
                        .map(message -> "Left out: " + message)
                        .toList(),
                notices);
        abridge(remarks.messages(), notices);
        Survey survey = new Survey(folder, named.isEmpty() ? commonestKind(read, notices) : read);
        return survey.sharedChannels().isEmpty() ? survey.withCuesOnly(notices) : survey;
    }

    /** The value that most files have. */
    public <T> T usual(Function<RecordingSummary, T> property) {
        return Collections.max(
                        files.stream()
                                .collect(Collectors.groupingBy(property, LinkedHashMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
    }

    /** The EEG channels that every file has, as the first one spells them. */
    public List<String> sharedChannels() {
        List<String> shared = files.get(0).eeg();
        for (RecordingSummary file : files) {
            List<String> so = shared;
            int[] found = ChannelNames.find(so, file.eeg());
            shared = IntStream.range(0, found.length)
                    .filter(i -> found[i] >= 0)
                    .mapToObj(so::get)
                    .toList();
        }
        return shared;
    }

    /** Over all files. */
    public Map<String, Long> events() {
        Map<String, Long> counts =
                new TreeMap<>(Comparator.comparing(FilePattern::naturalKey).thenComparing(Comparator.naturalOrder()));
        files.forEach(file -> file.events().forEach((code, tally) -> counts.merge(code, tally.count(), Long::sum)));
        return counts;
    }

    /** Files of another experiment may be all that keeps the rest from sharing a montage. */
    private Survey withCuesOnly(Notices notices) {
        Collection<String> codes = ClassGuess.of(this).codes().values();
        Map<Boolean, List<RecordingSummary>> cued = files.stream()
                .collect(Collectors.partitioningBy(file -> codes.isEmpty()
                        || file.events().keySet().stream()
                                .anyMatch(code -> codes.contains(Event.knownAs(code, codes)))));
        abridge(
                cued.get(false).stream()
                        .map(file -> "Left out: " + file.file() + ": It has other channels and events.")
                        .toList(),
                notices);
        return new Survey(folder, cued.get(true));
    }

    private static Optional<RecordingSummary> summarise(
            Path file, ReadOptions reading, Notices remarks, Notices refusals) {
        try {
            return Recordings.findFormat(file)
                    .map(format -> RecordingSummary.of(file, format.name(), Recordings.read(file, reading, remarks)));
        } catch (InputException e) {
            refusals.warn(e.getMessage());
            return Optional.empty();
        }
    }

    private static void abridge(List<String> messages, Notices notices) {
        messages.stream().limit(WARNINGS_SHOWN).forEach(notices::warn);
        if (messages.size() > WARNINGS_SHOWN) {
            notices.warn("There are " + (messages.size() - WARNINGS_SHOWN) + " more "
                    + (messages.get(0).startsWith("Left out") ? "files left out." : "such warnings."));
        }
    }

    /** Labs keep exports beside the originals, and a study must not hold both. Files with events go first. */
    private static List<RecordingSummary> commonestKind(List<RecordingSummary> read, Notices notices) {
        Map<String, List<RecordingSummary>> kinds = read.stream()
                .collect(Collectors.groupingBy(RecordingSummary::ending, TreeMap::new, Collectors.toList()));
        List<RecordingSummary> chosen = Collections.max(
                kinds.values(),
                Comparator.comparingLong((List<RecordingSummary> kind) -> kind.stream()
                                .filter(file -> !file.events().isEmpty())
                                .count())
                        .thenComparingInt(List::size));
        kinds.values().stream()
                .filter(kind -> !kind.equals(chosen))
                .forEach(kind -> notices.warn("Left out: " + Text.count(kind.size(), "recording")
                        + " of another kind, such as " + kind.get(0).file() + "."));
        return chosen;
    }

    private static List<Path> list(Path folder) {
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), MAX_DEPTH, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path entry, BasicFileAttributes attributes) {
                    return entry.equals(folder) || isWanted(entry)
                            ? FileVisitResult.CONTINUE
                            : FileVisitResult.SKIP_SUBTREE;
                }

                @Override
                public FileVisitResult visitFile(Path entry, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && isWanted(entry)) {
                        files.add(entry);
                    }
                    if (files.size() > MAX_FILES) {
                        throw new InputException(
                                        "It holds more than " + MAX_FILES + " files. Name a folder further down.")
                                .in(folder);
                    }
                    return FileVisitResult.CONTINUE;
                }

                /** A link that leads in a circle, or a folder that is not the user's. */
                @Override
                public FileVisitResult visitFileFailed(Path entry, IOException cause) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
        files.sort(Comparator.comparing((Path file) -> FilePattern.naturalKey(file.toString()))
                .thenComparing(Path::toString));
        return files;
    }

    private static boolean isWanted(Path entry) {
        return !entry.getFileName().toString().toLowerCase(Locale.ROOT).matches(NO_RECORDING);
    }
}
