package org.bcialign.formats.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that lie beside a file. */
public final class Siblings {
    private Siblings() {}

    /** In the order of their names. */
    public static List<Path> of(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> file.resolveSibling(entry.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    /** The one of this name, or else of this name in other letter case, as after a copy from Windows. */
    public static Optional<Path> named(Path file, String name) {
        List<Path> same = of(file).stream()
                .filter(entry -> entry.getFileName().toString().equalsIgnoreCase(name) && Files.isRegularFile(entry))
                .toList();
        return same.stream()
                .filter(entry -> entry.getFileName().toString().equals(name))
                .findFirst()
                .or(() -> same.stream().findFirst());
    }

    /** A file's name without its ending. */
    public static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }
}
