package org.bcialign.formats.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.TaskLog;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.util.Version;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;

/** Appends each task's results to a file as it ends, so that a run that was killed goes on where it was. */
public final class Journal implements TaskLog, AutoCloseable {
    /**
     * What a journal is of.
     *
     * @param fingerprint differs between runs whose results may differ
     */
    public record Run(String fingerprint, Shard shard, boolean predictions) {}

    private final Path file;
    private final Run run;
    private final NoticeLog notices;
    private final Deque<Path> madeFolders = new ArrayDeque<>();
    private final FileChannel channel;
    private final Set<String> kept = new HashSet<>();
    private final BitSet done = new BitSet();
    private volatile boolean writeFailed;

    /** Takes up the journal that the same run left in the folder, or starts one. Its old warnings are given again. */
    public Journal(Path folder, Run run, NoticeLog notices) {
        String part = run.shard().count() == 1 ? ".bin" : "-" + run.shard().fileName();
        this.file = folder.resolve("unfinished-" + run.fingerprint() + part);
        this.run = run;
        this.notices = notices;
        for (Path above = folder.toAbsolutePath(); above != null && !Files.exists(above); above = above.getParent()) {
            madeFolders.add(above);
        }
        try {
            Files.createDirectories(folder);
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
        try {
            takeUp();
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** Whether the folder holds this shard of this run already. */
    public static boolean isFinished(Path folder, Run run) {
        Path file = folder.resolve(run.shard().fileName());
        if (!Files.isRegularFile(file)) {
            return false;
        }
        JournalContents contents = JournalContents.of(file);
        return contents.info.isPresent() && contents.fingerprint.equals(run.fingerprint());
    }

    /** How many tasks had been done when it was opened. */
    public int resumedTasks() {
        return done.cardinality();
    }

    @Override
    public boolean wants(int task) {
        return run.shard().holds(task) && !done.get(task);
    }

    @Override
    public void finished(int task, Map<Long, Outcome> rows) {
        List<JournalEntry> entries = new ArrayList<>();
        rows.forEach((place, outcome) ->
                entries.add(EntryCodec.row(place, run.predictions() ? outcome : outcome.with(List.of()))));
        entries.add(new JournalEntry(JournalEntry.Kind.TASK).putInt(task));
        append(entries);
    }

    /** Marks the run as finished, and gives all that it found. They can be read until it is discarded. */
    public Results finish(RunInfo info) {
        append(List.of(EntryCodec.end(info)));
        try {
            return new Results(List.of(JournalContents.of(file, channel)));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } finally {
            close();
        }
    }

    /** Gives a finished journal the name that a merge looks for. */
    public Path keepAsShard() {
        Path named = file.resolveSibling(run.shard().fileName());
        try {
            try (FileChannel finished = FileChannel.open(file, StandardOpenOption.WRITE)) {
                finished.force(false);
            }
            return Files.move(file, named, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.writing(named, e);
        }
    }

    /** Removes the file and any folder made for it alone, unless a full disk is what stopped the run. */
    public void discard() {
        close();
        if (!writeFailed && file.toFile().delete()) {
            madeFolders.forEach(folder -> folder.toFile().delete());
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private void takeUp() {
        if (isInUse()) {
            throw new InputException("The same run is writing this now. Wait for it, or give --out another folder.")
                    .in(file);
        }
        try {
            JournalContents contents = JournalContents.of(file, channel);
            boolean same = contents.fingerprint.equals(run.fingerprint()) && contents.shard.equals(run.shard());
            channel.truncate(same ? contents.length : 0).position(channel.size());
            if (same) {
                done.or(contents.tasks);
                kept.addAll(contents.notices);
                contents.notices.forEach(notices::warn);
            } else {
                write(new JournalEntry(JournalEntry.Kind.START)
                        .putText(Version.current())
                        .putText(run.fingerprint())
                        .putText(run.shard().toString())
                        .sealed());
            }
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private boolean isInUse() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            // Some of the file systems of clusters have no locks.
            return false;
        }
    }

    private synchronized void append(List<JournalEntry> entries) {
        try {
            for (String message : notices.messages()) {
                if (kept.add(message)) {
                    write(new JournalEntry(JournalEntry.Kind.NOTICE)
                            .putText(message)
                            .sealed());
                }
            }
            for (JournalEntry entry : entries) {
                write(entry.sealed());
            }
        } catch (IOException e) {
            writeFailed = true;
            throw FileErrors.writing(file, e);
        }
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }
}
