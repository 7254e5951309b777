package org.bcialign.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** The folder of real recordings and right answers beside the checkout. */
public final class Shared {
    private Shared() {}

    public static Path root() {
        return Path.of(System.getProperty("bcialign.root"));
    }

    /** Without the folder the calling test is skipped, except in CI, where it fails. */
    public static Path path(String relative) {
        Path folder = root().resolveSibling(System.getenv().getOrDefault("BCIALIGN_SHARED", "shared"));
        Tools.require(Files.isDirectory(folder.resolve("studies")), "The real recordings are not at " + folder + ".");
        noteCaller();
        return folder.resolve(relative);
    }

    /** Lists the calling test for scripts/test-without-shared: its method, or its class if that is being set up. */
    private static void noteCaller() {
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> frame.getClassName().matches("org\\.bcialign\\..*(Test|IT)"))
                        .reduce((inner, outer) -> outer))
                .filter(frame -> !frame.getMethodName().startsWith("lambda$"))
                .ifPresent(frame -> {
                    boolean isTest = Stream.of(frame.getDeclaringClass().getDeclaredMethods())
                            .anyMatch(method -> method.getName().equals(frame.getMethodName())
                                    && AnnotationSupport.isAnnotated(method, Testable.class));
                    String name =
                            frame.getDeclaringClass().getSimpleName() + (isTest ? "#" + frame.getMethodName() : "");
                    try {
                        Files.write(
                                Files.createDirectories(root().resolve("target/uses-shared"))
                                        .resolve(name),
                                new byte[0]);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    public static Path study(String name) {
        return path("studies/" + name + ".yaml");
    }

    /** The three left-against-right runs of a PhysioNet subject. */
    public static List<Path> handRuns(String subject) {
        return Stream.of("04", "08", "12")
                .map(run -> path("data/physionet-mi/" + subject + "/" + subject + "R" + run + ".edf"))
                .toList();
    }
}
