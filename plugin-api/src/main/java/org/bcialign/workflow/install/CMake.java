package org.bcialign.workflow.install;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.spi.InputException;

/**
 * Runs the user's CMake.
 *
 * @param folder takes the build and its log
 */
record CMake(Path folder) {
    private static final int LINES_SHOWN = 20;

    /** CMake reads a backslash in a variable as an escape. */
    static String path(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    void run(Object... arguments) throws IOException {
        Path log = folder.resolve("build.log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of("cmake"), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        builder.environment()
                .putIfAbsent(
                        "CMAKE_BUILD_PARALLEL_LEVEL",
                        Integer.toString(Runtime.getRuntime().availableProcessors()));
        if (start(builder).onExit().join().exitValue() != 0) {
            List<String> lines = new String(Files.readAllBytes(log), Charset.defaultCharset())
                    .lines()
                    .toList();
            throw new InputException("The build failed. It needs a C++ compiler of the kind that built the host. "
                    + log + " has all its messages, and ends:\n"
                    + String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size())));
        }
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new InputException(
                    "CMake was not found. Install it (3.16 or later) and a C++ compiler, and put cmake on the PATH. On"
                            + " Windows, use Visual Studio's developer prompt.",
                    e);
        }
    }
}
