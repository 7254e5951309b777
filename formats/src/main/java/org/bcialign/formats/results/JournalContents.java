package org.bcialign.formats.results;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;

/** What a journal holds, up to the first entry that is not whole. The predictions stay in the file. */
final class JournalContents {
    /** An outcome without its predictions, and where to find them. */
    record Row(long place, Outcome outcome, Path file, long position) {}

    final List<Row> rows = new ArrayList<>();
    final BitSet tasks = new BitSet();
    final Set<String> notices = new TreeSet<>();
    String release = "";
    String fingerprint = "";
    Shard shard = Shard.WHOLE;

    /** Present once the run has finished. */
    Optional<RunInfo> info = Optional.empty();

    /** Where the last finished task ends. */
    long length;

    private final List<Row> ofOpenTask = new ArrayList<>();

    static JournalContents of(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return of(file, channel);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    static JournalContents of(Path file, FileChannel channel) throws IOException {
        JournalContents contents = new JournalContents();
        long position = 0;
        try {
            for (Optional<JournalEntry> next = JournalEntry.at(channel, 0);
                    next.isPresent();
                    next = JournalEntry.at(channel, position)) {
                contents.take(next.get(), file, position);
                position += next.get().length();
                contents.length = contents.ofOpenTask.isEmpty() ? position : contents.length;
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged(file);
        }
        return contents;
    }

    static InputException damaged(Path file) {
        return new InputException("It is damaged, or of another release. Delete it, and run that part again.").in(file);
    }

    private void take(JournalEntry entry, Path file, long position) {
        switch (entry.kind()) {
            case START -> {
                release = entry.nextText();
                fingerprint = entry.nextText();
                shard = Shard.parse(entry.nextText());
            }
            case PLAIN_ROW, ROW -> ofOpenTask.add(new Row(entry.nextLong(), EntryCodec.outcome(entry), file, position));
            case TASK -> {
                tasks.set(entry.nextInt());
                rows.addAll(ofOpenTask);
                ofOpenTask.clear();
            }
            case NOTICE -> notices.add(entry.nextText());
            case END -> info = Optional.of(EntryCodec.info(entry));
        }
    }
}
