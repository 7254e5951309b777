package org.bcialign.formats.results;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.util.Text;
import org.bcialign.core.util.Version;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;

/** A finished run, read from its journal or from those of its shards. */
public final class Results {
    private final RunInfo info;
    private final List<JournalContents.Row> rows;
    private final List<String> warnings;

    Results(List<JournalContents> parts) {
        info = parts.get(0)
                .info
                .orElseThrow(() -> new InputException("The results could not be read back. Check the disk."));
        rows = parts.stream()
                .flatMap(part -> part.rows.stream())
                .sorted(Comparator.comparingLong(JournalContents.Row::place))
                .toList();
        warnings = parts.stream()
                .flatMap(part -> part.notices.stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Joins every shard of one run, given their files or the folders that hold them. */
    public static Results merged(List<Path> places) {
        List<Path> files =
                places.stream().flatMap(place -> shardFiles(place).stream()).toList();
        Map<Integer, JournalContents> shards = new TreeMap<>();
        JournalContents first = null;
        for (Path file : files) {
            JournalContents contents = finished(file);
            first = first == null ? contents : first;
            if (!contents.fingerprint.equals(first.fingerprint) || contents.shard.count() != first.shard.count()) {
                throw new InputException(
                        file + " and " + files.get(0) + " are of different runs: their data, pipelines,"
                                + " flags or numbers of shards differ. Move the stale one away, or run it again.");
            }
            shards.putIfAbsent(contents.shard.number(), contents);
        }
        int count = shards.values().iterator().next().shard.count();
        List<Shard> missing = IntStream.rangeClosed(1, count)
                .filter(number -> !shards.containsKey(number))
                .mapToObj(number -> new Shard(number, count))
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException("Not every shard has finished. Run evaluate again with --shard "
                    + Text.list(missing) + ", then merge.");
        }
        return new Results(new ArrayList<>(shards.values()));
    }

    public RunInfo info() {
        return info;
    }

    /** In the order of the table, and without their predictions. */
    public List<Outcome> outcomes() {
        return rows.stream().map(JournalContents.Row::outcome).toList();
    }

    /** The same with their predictions, which are read one outcome at a time. */
    public Stream<Outcome> withPredictions() {
        return rows.stream().map(this::whole);
    }

    public List<String> warnings() {
        return warnings;
    }

    private Outcome whole(JournalContents.Row row) {
        try (FileChannel channel = FileChannel.open(row.file())) {
            JournalEntry entry =
                    JournalEntry.at(channel, row.position()).orElseThrow(() -> JournalContents.damaged(row.file()));
            entry.nextLong();
            return EntryCodec.outcome(entry)
                    .with(EntryCodec.predictions(entry, info.classes().size()));
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw JournalContents.damaged(row.file());
        } catch (IOException e) {
            throw FileErrors.reading(row.file(), e);
        }
    }

    private static JournalContents finished(Path file) {
        JournalContents contents = JournalContents.of(file);
        if (contents.info.isEmpty() && !contents.release.isEmpty() && !contents.release.equals(Version.current())) {
            throw new InputException("It is cut off, or in a later format: release " + contents.release
                            + " wrote it. Merge it with that one.")
                    .in(file);
        }
        if (contents.release.isEmpty() || contents.info.isEmpty()) {
            throw new InputException("It is cut off, damaged or no shard. Run that shard again with evaluate --shard.")
                    .in(file);
        }
        return contents;
    }

    private static List<Path> shardFiles(Path place) {
        if (!Files.isDirectory(place)) {
            return List.of(place);
        }
        try (Stream<Path> all = Files.list(place)) {
            List<Path> found = all.filter(file -> file.getFileName().toString().matches("shard-\\d+-of-\\d+\\.bin"))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new InputException("It holds no finished shard. Name the --out folder of evaluate --shard i/n.")
                        .in(place);
            }
            return found;
        } catch (IOException e) {
            throw FileErrors.reading(place, e);
        }
    }
}
