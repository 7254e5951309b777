package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** The unpacked archive of this build, for tests that run it as other programs do. */
public final class Installation {
    private Installation() {}

    public static Path home() {
        return Shared.root().resolve("cli/target/home/bcialign");
    }

    public static Program run(Path folder, Object... arguments) {
        return Program.run(
                        folder,
                        Stream.concat(Stream.of(home().resolve("bin/bcialign")), Stream.of(arguments))
                                .toArray())
                .succeeded();
    }

    /** Variables under which programs run in German, with a decimal comma. The locale is compiled into the folder. */
    public static Map<String, String> german(Path folder) {
        if (!Files.exists(folder.resolve("de_DE.UTF-8"))) {
            Program.run(folder, "localedef", "-i", "de_DE", "-f", "UTF-8", folder.resolve("de_DE.UTF-8"))
                    .succeeded();
        }
        Map<String, String> variables = Map.of("LOCPATH", folder.toString(), "LC_ALL", "de_DE.UTF-8");
        assertThat(Program.run(folder, variables, "locale", "decimal_point").out())
                .startsWith(",");
        return variables;
    }

    /** A {@code bcialign serve} on a free port of loopback. */
    public static final class Server implements AutoCloseable {
        private final Process process;
        private final String address;

        public Server() throws IOException {
            process = new ProcessBuilder(home().resolve("bin/bcialign").toString(), "serve", "--port", "0")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String line = process.inputReader().readLine();
            assertThat(line).startsWith("Listening on 127.0.0.1:");
            address = line.substring(line.lastIndexOf(' ') + 1);
        }

        public String address() {
            return address;
        }

        /** Sends SIGTERM, which must be enough. */
        @Override
        public void close() {
            process.destroy();
            assertThat(process.onExit()).succeedsWithin(Duration.ofMinutes(1));
        }
    }
}
