package org.bcialign.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.cli.Main;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;

/** A program that runs beside the test, with both of its outputs in one file. */
final class Running implements AutoCloseable {
    /** Only a failing test waits so long. */
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Path folder;
    private final Path log;
    private final Process process;

    Running(Path folder, Map<String, String> environment, Stream<Object> command) throws IOException {
        this.folder = folder;
        log = Files.createTempFile(folder, "log", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        command.map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Running bcialign(Path folder, Object... arguments) throws IOException {
        return new Running(folder, Map.of(), java(Main.class, arguments));
    }

    /** The command for a class of this class path, in a Java that starts quickly. */
    static Stream<Object> java(Class<?> main, Object... arguments) {
        return Stream.concat(
                Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dbcialign.root=" + Shared.root(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName()),
                flat(arguments));
    }

    /** A list among the arguments stands for its items. */
    static Stream<Object> flat(Object... arguments) {
        return Stream.of(arguments).flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each));
    }

    static void until(BooleanSupplier condition, Supplier<String> otherwise) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() > end) {
                    throw new AssertionError(otherwise.get());
                }
                Thread.sleep(50);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for it to print something, and gives the match. */
    Matcher await(String regex) {
        Pattern pattern = Pattern.compile(regex);
        until(() -> pattern.matcher(output()).find() || !process.isAlive(), () -> "No " + regex + " in " + output());
        Matcher match = pattern.matcher(output());
        assertThat(match.find()).as("%s in %s", regex, output()).isTrue();
        return match;
    }

    /** That of `live`. */
    String pageAddress() {
        return await("The page is at (\\S+)\\R").group(1);
    }

    /** Gives it all of its input. */
    void type(Object text) throws IOException {
        try (OutputStream input = process.getOutputStream()) {
            input.write(text.toString().getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Waits for its end, and gives its exit status. */
    int status() {
        until(() -> !process.isAlive(), () -> "It has not ended: " + output());
        return process.exitValue();
    }

    /** Presses Ctrl-C, which must end it well, and gives its output. */
    String stop() {
        // A shell has its background jobs ignore SIGINT, and all their descendants inherit that.
        Program.run(folder, "bash", "-c", "kill -" + (ignoresInterrupts() ? "TERM " : "INT ") + process.pid())
                .succeeded();
        assertThat(status()).as(output()).isZero();
        return output();
    }

    void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    private boolean ignoresInterrupts() {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .anyMatch(line -> line.matches("SigIgn:.*[2367abef]"));
        } catch (IOException e) {
            throw new AssertionError("It has ended already: " + output(), e);
        }
    }
}
