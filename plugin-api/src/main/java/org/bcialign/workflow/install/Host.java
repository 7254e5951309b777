package org.bcialign.workflow.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bcialign.core.util.Text;
import org.bcialign.spi.InputException;

/** What differs between the programs that bcialign can be installed into. */
interface Host {
    /** Refuses a folder that the adapter cannot be built against. */
    void check(Path folder);

    /** Builds the adapter from the sources in bcialign's home, and records each file that it puts in the host. */
    void install(Path home, CMake cmake, InstalledFiles files) throws IOException;

    /** Undoes what was changed in the host's own files. */
    default void detach(Path folder) throws IOException {}

    String nextSteps(Path folder);

    static Host named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "openvibe" -> new OpenVibeHost();
            case "bci2000" -> new Bci2000Host();
            default -> throw new InputException(Text.unknown("host", name, List.of("openvibe", "bci2000")));
        };
    }
}
