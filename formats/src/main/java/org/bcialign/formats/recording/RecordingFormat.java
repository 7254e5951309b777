package org.bcialign.formats.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.signal.Recording;
import org.bcialign.spi.Notices;

/** A kind of file that holds EEG. Each is listed in {@code META-INF/services}. */
public interface RecordingFormat {
    /** As users know it, such as "EDF". */
    String name();

    /** Judges by the file's first 4,096 bytes, as Latin-1. */
    boolean recognises(String head, Path file);

    /** The other files that belong to a recording, and that no output may replace. */
    default List<Path> companions(Path file) {
        return List.of();
    }

    /** Whether an event stands for a joint that the reader has not marked itself. */
    default boolean isJoint(String code) {
        return Gaps.isJoint(code);
    }

    /** Errors and notices need not name the file. */
    Recording read(Path file, ReadOptions reading, Notices notices) throws IOException;
}
