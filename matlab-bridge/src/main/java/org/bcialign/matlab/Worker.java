package org.bcialign.matlab;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * Answers the calls of one MATLAB or Octave, through MAT-files in a private folder that the caller made.
 *
 * <p>The caller writes request.mat and then request.ready; the answer is reply.mat and then reply.ready. The worker
 * ends when the caller ends or removes the folder. The other side is {@code +bcialign/+internal/call.m}.
 */
public final class Worker {
    private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LEAST_WAIT_NANOS = TimeUnit.MICROSECONDS.toNanos(500);
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final Map<String, Function<Request, MatWriter>> OPERATIONS = Map.ofEntries(
            Map.entry("align", SpatialCalls::align),
            Map.entry("csp", SpatialCalls::csp),
            Map.entry("xdawn", SpatialCalls::xdawn),
            Map.entry("covariances", GeometryCalls::covariances),
            Map.entry("spdmean", GeometryCalls::mean),
            Map.entry("distance", GeometryCalls::distance),
            Map.entry("tangent", GeometryCalls::tangent),
            Map.entry("train", ModelCalls::train),
            Map.entry("predict", ModelCalls::predict),
            Map.entry("spell", SpellerCalls::spell),
            Map.entry("evaluate", ModelCalls::evaluate),
            Map.entry("read", FileCalls::read),
            Map.entry("compare", FileCalls::compare));

    private final Path folder;

    private Worker(Path folder) {
        this.folder = folder;
    }

    /** Returns once the caller has gone, even in the middle of a call. */
    public static void serve(Path folder, long callerProcess) {
        Worker worker = new Worker(folder);
        Runtime.getRuntime().addShutdownHook(new Thread(worker::removeFolder));
        Thread calls = new Thread(worker::answerCalls, "bcialign-matlab");
        calls.setDaemon(true);
        calls.start();
        Optional<ProcessHandle> caller = ProcessHandle.of(callerProcess);
        while (calls.isAlive()
                && caller.filter(ProcessHandle::isAlive).isPresent()
                && Files.isDirectory(folder)
                && !Files.exists(folder.resolve("stop"))) {
            LockSupport.parkNanos(WATCH_NANOS);
        }
    }

    /** It polls, because Java's watch service takes seconds on macOS, and the more slowly the longer it is idle. */
    private void answerCalls() {
        long idleSince = System.nanoTime();
        try {
            while (Files.isDirectory(folder)) {
                if (folder.resolve("request.ready").toFile().delete()) {
                    answer();
                    Files.delete(folder.resolve("request.mat"));
                    Files.createFile(folder.resolve("reply.ready"));
                    idleSince = System.nanoTime();
                }
                LockSupport.parkNanos(
                        Math.min(LEAST_WAIT_NANOS + (System.nanoTime() - idleSince) / 100, LONGEST_WAIT_NANOS));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void answer() throws IOException {
        NoticeLog notices = new NoticeLog(Notices.IGNORE);
        try (MatFile file = new MatFile(folder.resolve("request.mat"), notices)) {
            Request request = new Request(file.root(), notices);
            Function<Request, MatWriter> operation = OPERATIONS.get(request.text("operation"));
            if (operation == null) {
                throw new InputException("This MATLAB package is newer than the Java side. Use both from one release.");
            }
            Stream.of("X", "C")
                    .flatMap(name -> request.find(name).stream())
                    .forEach(data -> MatlabEeg.warnOfAxes(data, notices));
            reply(Parallel.usingAllCores(() -> operation.apply(request)), notices);
        } catch (InputException e) {
            reply(failure("input", e.getMessage()), notices);
        } catch (OutOfMemoryError e) {
            reply(
                    failure(
                            "memory",
                            "Java's memory ran out. Allow more, as with setenv('BCIALIGN_JAVA_OPTS', '-Xmx8g'), and call bcialign.stop."),
                    notices);
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            reply(
                    failure(
                            "internal",
                            "This is a fault in bcialign. Please report it: " + e + " at "
                                    + Arrays.stream(e.getStackTrace()).limit(4).toList()),
                    notices);
        }
    }

    private void reply(MatWriter values, NoticeLog notices) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve("reply.mat")))) {
            values.add(
                            "warnings",
                            notices.messages().stream().map(Text::printable).toList())
                    .writeTo(out);
        }
    }

    private static MatWriter failure(String identifier, String message) {
        return new MatWriter().add("identifier", "bcialign:" + identifier).add("message", Text.printable(message));
    }

    /** Only by name, so that nothing else is lost if someone names a folder of their own. */
    private void removeFolder() {
        Stream.of("request.mat", "request.ready", "reply.mat", "reply.ready", "stop", "log", "")
                .map(name -> folder.resolve(name).toFile())
                .forEach(File::delete);
    }
}
