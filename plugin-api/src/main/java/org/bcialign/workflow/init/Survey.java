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
import java.util.HashSet;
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
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Progress;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Batches;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.recording.ForeignFiles;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.bids.Bids;
import org.bcialign.formats.study.FilePattern;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * The recordings under a folder.
 *
 * @param files those of one kind that could be read, in natural order
 * @param reading the user's keys, and any that was needed to find the classes
 * @param guesses what was guessed about the reading, a sentence each
 */
public record Survey(Path folder, List<RecordingSummary> files, ReadOptions reading, List<String> guesses) {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_FILES = 100_000;
    private static final int WARNINGS_SHOWN = 5;
    private static final int MOST_PROBES = 8;
    /** Tables that describe recordings, and what BIDS keeps apart from them. */
    private static final String NO_RECORDING =
            "\\..*|derivatives|sourcedata|.*\\.[av]mrk|.*[-_]eve\\.fif(\\.gz)?|(.*_)?(events|channels|electrodes|participants|scans|sessions|beh)\\.tsv";

    public static Survey of(Path folder, ReadOptions reading, Notices notices, Progress progress) {
        if (!Files.isDirectory(folder)) {
            throw new InputException("This is no folder. Name the folder that holds the recordings.").in(folder);
        }
        List<Path> all = list(folder);
        // Blocks that are labelled 0 may be a class.
        ReadOptions given = reading.withCodes(Set.of("0"));
        NoticeLog first = new NoticeLog(Notices.IGNORE);
        Survey survey = of(folder, all, given, first, progress);
        Optional<Map.Entry<String, String>> key =
                ClassGuess.of(survey).codes().isEmpty() ? survey.keyOfCodes() : Optional.empty();
        if (key.isEmpty()) {
            first.messages().forEach(notices::warn);
            return survey;
        }
        Survey again = of(folder, all, given.with(key.get().getKey(), key.get().getValue()), notices, progress);
        return new Survey(
                folder,
                again.files,
                again.reading,
                List.of("The classes were looked for in " + key.get().getValue()
                        + ", since the usual events show none."));
    }

    /** From the folder, with / between the parts. */
    List<String> paths() {
        return files.stream()
                .map(file -> folder.relativize(file.file()).toString().replace('\\', '/'))
                .toList();
    }

    /** Where the paths give the classes, a file without one gives no trial, and a very short one would shorten all. */
    Survey withClassOnly(PathNaming naming, Notices notices) {
        double least = Math.min(
                2,
                Statistics.median(files.stream()
                                .mapToDouble(RecordingSummary::seconds)
                                .toArray())
                        / 2);
        List<RecordingSummary> kept = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            RecordingSummary file = files.get(i);
            if (naming.owners().get(i).label().isEmpty()) {
                dropped.add("Left out: " + file.file()
                        + ": Its path names no class that is known. Add it under files: if it has one.");
            } else if (file.seconds() < least) {
                dropped.add("Left out: " + file.file() + ": It lasts only " + Text.rounded(file.seconds(), 2) + " s.");
            } else {
                kept.add(file);
            }
        }
        abridge(dropped, notices);
        return only(kept);
    }

    /** A session without a single cue would stop the whole study. BIDS has its tasks to choose by. */
    Survey withCuedSessions(PathNaming naming, ClassGuess classes, Notices notices) {
        Set<String> cues = new HashSet<>(classes.codes().values());
        cues.addAll(List.of("", ClassCodes.UNKNOWN_GDF_CUE, StudyDraft.FLASH));
        Set<PathNaming.Owner> cued = IntStream.range(0, files.size())
                .filter(i -> classes.codes().isEmpty()
                        || Bids.placeholders(files.get(i).file()).isPresent()
                        || files.get(i).events().keySet().stream()
                                .anyMatch(code -> cues.contains(Event.knownAs(code, cues))))
                .mapToObj(naming.owners()::get)
                .collect(Collectors.toSet());
        Map<Boolean, List<RecordingSummary>> kept = IntStream.range(0, files.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> cued.contains(naming.owners().get(i)),
                        Collectors.mapping(files::get, Collectors.toList())));
        abridge(
                kept.get(false).stream()
                        .map(file -> "Left out: " + file.file() + ": It has no event of the classes.")
                        .toList(),
                notices);
        return only(kept.get(true));
    }

    private Survey only(List<RecordingSummary> kept) {
        return new Survey(folder, kept, reading, guesses);
    }

    /** A column of BIDS's events or a channel that gives a few codes, as a study key with its value. */
    private Optional<Map.Entry<String, String>> keyOfCodes() {
        return files.stream()
                .flatMap(file -> Stream.concat(
                                Bids.eventColumns(file.file()).stream()
                                        .map(column -> Map.entry("event-column", column)),
                                file.suspects().stream().map(channel -> Map.entry("trigger", channel)))
                        .filter(key -> reading.find(key.getKey()).isEmpty())
                        .map(key -> Map.entry(file.file(), key)))
                .limit(MOST_PROBES)
                .filter(probe -> summarise(
                                probe.getKey(),
                                reading.with(
                                        probe.getValue().getKey(),
                                        probe.getValue().getValue()),
                                Notices.IGNORE,
                                Notices.IGNORE)
                        .filter(file ->
                                file.events().size() > 1 && file.events().size() <= ClassGuess.MAX_CLASSES)
                        .isPresent())
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Survey of(Path folder, List<Path> all, ReadOptions reading, Notices notices, Progress progress) {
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
                    .min(Comparator.comparing(message -> message.contains("This looks like")))
                    .map(message -> message.contains("rate:")
                            ? message + " For init, give such a key as in --reading \"rate: 250\"."
                            : message)
                    .orElse(folder
                            + ": No recording was found in it. `bcialign inspect FILE` tells why a file is none."));
        }
        abridge(
                refusals.messages().stream()
                        .map(message -> "Left out: " + message)
                        .toList(),
                notices);
        abridge(remarks.messages(), notices);
        Survey survey = new Survey(folder, named.isEmpty() ? commonestKind(read, notices) : read, reading, List.of());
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
        files.forEach(file -> file.events().forEach((code, count) -> counts.merge(code, count, Long::sum)));
        // A column of zeros marks nothing.
        return counts.keySet().equals(Set.of("0")) ? Map.of() : counts;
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
        return only(cued.get(true));
    }

    private static Optional<RecordingSummary> summarise(
            Path file, ReadOptions reading, Notices remarks, Notices refusals) {
        try {
            Optional<RecordingFormat> format = Recordings.findFormat(file);
            if (format.isEmpty()) {
                ForeignFiles.advice(BinaryFile.head(file), file).ifPresent(refusals.in(file)::warn);
            }
            return format.map(
                    found -> RecordingSummary.of(file, found.name(), Recordings.read(file, reading, remarks)));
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
                                .filter(file ->
                                        !Set.of("0").containsAll(file.events().keySet()))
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
