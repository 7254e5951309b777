package org.bcialign.formats.io;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.bcialign.spi.InputException;

/**
 * Writes files so that all of them appear, whole, or none does.
 *
 * <p>Each goes to a temporary name beside its place, and {@link #commit} renames them.
 */
public final class Outputs implements AutoCloseable {
    private final Map<Path, Path> pending = new LinkedHashMap<>();
    private final Deque<Path> madeFolders = new ArrayDeque<>();

    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;

        static Content of(String text) {
            return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    public static void writeOne(Path file, Content content) {
        try (Outputs outputs = new Outputs()) {
            outputs.add(file, content);
            outputs.commit();
        }
    }

    /** Refuses, before long work, a place that will not take the result or that holds one of the inputs. */
    public static void requireWritable(Path file, Collection<Path> inputs) {
        requireWritable(List.of(file), inputs);
    }

    /** The same for several outputs, no two of which may be one file. */
    public static void requireWritable(List<Path> files, Collection<Path> inputs) {
        try (Outputs trial = new Outputs()) {
            for (Path file : files) {
                if (inputs.stream().anyMatch(input -> isSameFile(file, input))) {
                    throw new InputException(
                                    "This is one of the inputs, and would be lost. Choose another name for the output.")
                            .in(file);
                }
                trial.add(file, out -> {});
                requireReplaceable(file);
            }
        }
    }

    /** Elsewhere than on Windows, a file can be replaced whoever has it open. */
    private static void requireReplaceable(Path file) {
        try {
            if (File.separatorChar == '\\' && Files.exists(file)) {
                FileChannel.open(file, StandardOpenOption.WRITE).close();
            }
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private static boolean isSameFile(Path output, Path input) {
        try {
            return Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input);
        } catch (IOException e) {
            throw FileErrors.writing(output, e);
        }
    }

    public void add(Path file, Content content) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException("This is a folder or a device. Name a file for the output.").in(file);
        }
        try {
            Path place = placeOf(file);
            if (pending.containsKey(place)) {
                throw new InputException("Two outputs would get this name, and one would be lost. Give each option,"
                                + " subject and session a name of its own.")
                        .in(file);
            }
            Path temporary = place.resolveSibling(".bcialign-" + UUID.randomUUID() + ".part");
            // Ctrl-C ends the process without closing this.
            temporary.toFile().deleteOnExit();
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                pending.put(place, temporary);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel)) {
                    /** A library that closes its stream must not close the channel before it is forced. */
                    @Override
                    public void close() throws IOException {
                        flush();
                    }
                };
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        } catch (UncheckedIOException e) {
            throw FileErrors.writing(file, e.getCause());
        }
    }

    public void commit() {
        for (Map.Entry<Path, Path> entry : pending.entrySet()) {
            try {
                Files.move(entry.getValue(), entry.getKey(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw FileErrors.writing(entry.getKey(), e);
            }
        }
        pending.clear();
        madeFolders.clear();
    }

    /** Removes whatever was not committed. A failure here would only hide the error that led to it. */
    @Override
    public void close() {
        Stream.concat(pending.values().stream(), madeFolders.stream())
                .map(Path::toFile)
                .forEach(File::delete);
    }

    /** The same for every way to name a file, through links and "..". Its folder is made. */
    private Path placeOf(Path file) throws IOException {
        if (Files.exists(file)) {
            return file.toRealPath();
        }
        Path folder = file.toAbsolutePath().getParent();
        makeFolder(folder);
        return folder.toRealPath().resolve(file.getFileName());
    }

    private void makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            makeFolder(folder.getParent());
            Files.createDirectories(folder);
            madeFolders.push(folder);
        }
    }
}
