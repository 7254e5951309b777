package org.bcialign.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;

/** A recording, with the warnings that reading it gave. */
public record Read(Recording recording, String warnings) {
    public static Read shared(String name) {
        return of(Shared.path("data/" + name));
    }

    public static Read of(Path file) {
        return of(file, "");
    }

    /** With a study file's keys for reading, and the codes that it names. */
    public static Read of(Path file, String yaml, String... codes) {
        NoticeLog log = new NoticeLog(Notices.IGNORE);
        return new Read(
                Recordings.read(file, ReadOptions.parse(yaml).withCodes(Set.of(codes)), log),
                String.join("\n", log.messages()));
    }

    public Matrix signal() {
        return recording.segments().get(0);
    }

    /** Each event as code@sample, followed by /stimulus for a flash. */
    public List<String> marks() {
        return recording.events().stream().map(this::mark).toList();
    }

    private String mark(Event event) {
        return event.code() + "@" + (long) Math.rint(event.onset() * recording.rate())
                + (event.stimulus() > 0 ? "/" + event.stimulus() : "");
    }

    /** The samples at which the first channel is NaN. */
    public int[] gaps() {
        return IntStream.range(0, signal().columns())
                .filter(i -> Double.isNaN(signal().get(0, i)))
                .toArray();
    }

    public List<String> eeg() {
        return recording.channels().stream().filter(recording::isEeg).toList();
    }
}
