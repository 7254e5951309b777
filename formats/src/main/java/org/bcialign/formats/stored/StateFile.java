package org.bcialign.formats.stored;

import java.nio.file.Path;
import org.bcialign.formats.io.Outputs;
import org.bcialign.proto.stored.StoredState;
import org.bcialign.spi.State;

/** What a live session has learnt of a person, as it is stored. */
public final class StateFile {
    private static final Container CONTAINER = new Container(
            "bcialign-state", "session state", 1, "A live session saves one, as with `replay --save-state`.");

    private StateFile() {}

    public static byte[] encode(State state) {
        return CONTAINER.wrap(StateCodec.encode(state));
    }

    public static State decode(byte[] bytes) {
        StoredState stored = CONTAINER.unwrap(bytes, StoredState.parser());
        try {
            return StateCodec.decode(stored);
        } catch (IllegalArgumentException e) {
            throw CONTAINER.damaged("its parts do not fit together");
        }
    }

    /** The bytes of a file that holds a sound state. */
    public static byte[] read(Path file) {
        return CONTAINER.read(file, bytes -> {
            decode(bytes);
            return bytes;
        });
    }

    /** Replaces the file atomically. */
    public static void write(State state, Path file) {
        Outputs.writeOne(file, out -> out.write(encode(state)));
    }
}
