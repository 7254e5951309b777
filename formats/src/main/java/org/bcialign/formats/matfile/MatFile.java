package org.bcialign.formats.matfile;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** An open MAT-file of version 4 to 7.3, in either byte order. For one thread at a time. */
public final class MatFile implements AutoCloseable {
    static final String CUT_SHORT = "The file is cut short or damaged. Only its whole variables were read.";
    private static final int MOST_VARIABLES = 10_000;

    private final MatNode root;
    private final Optional<MatVersion73> hdf;

    public MatFile(Path file, Notices notices) throws IOException {
        String head = BinaryFile.head(file);
        if (version(head) == 2) {
            hdf = Optional.of(new MatVersion73(file));
            try {
                root = hdf.get().root();
            } catch (InputException e) {
                close();
                throw e;
            }
            return;
        }
        hdf = Optional.empty();
        if (version(head) == 1) {
            boolean little = head.startsWith("IM", MatVersion5.HEADER - 2);
            root = MatNodes.root(
                    MatVersion5.variables(file, little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, notices));
        } else if (MatVersion4.recognises(head)) {
            root = MatNodes.root(MatVersion4.variables(file, notices));
        } else {
            throw new InputException(
                    head.startsWith("MATLAB ")
                            ? "The MAT-file is cut short or damaged. Copy it again."
                            : "This is not a MAT-file. Save it with save('-v7', ...), which Octave does not do unasked.");
        }
    }

    /** Opens a file for as long as a function needs it. Errors name the file. */
    public static <T> T read(Path file, Notices notices, Function<MatNode, T> reading) {
        try (MatFile mat = new MatFile(file, notices.in(file))) {
            return reading.apply(mat.root());
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /** Also true of Octave's own files, so that they get the right advice. */
    public static boolean recognises(String head) {
        return version(head) > 0
                || head.matches("(?s)(MATLAB \\d\\.\\d MAT-file|# Created by Octave|Octave-1-[LB]).*")
                || MatVersion4.recognises(head);
    }

    /** A struct whose fields are the variables. */
    public MatNode root() {
        return root;
    }

    /** Of a variable, or of a field as in {@code data.X}. */
    public MatArray numbers(String path) {
        return root.at(path).numbers();
    }

    @Override
    public void close() {
        hdf.ifPresent(MatVersion73::close);
    }

    /** Up to so many bytes from a place in a file, inflated if they are compressed. */
    public static ByteBuffer bytes(Path file, long start, long most, boolean compressed) {
        Limits.requireMemory(most);
        if (most > Limits.VALUES) {
            throw new InputException("A variable takes more than 2 GB. Split it, or save it as single.");
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                InputStream raw = Channels.newInputStream(channel.position(start));
                InputStream in = compressed
                        ? new InflaterInputStream(new BufferedInputStream(raw, (int) Math.min(most, 1 << 16)))
                        : raw) {
            return ByteBuffer.wrap(in.readNBytes((int) most));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    static void requireFew(int variables) {
        if (variables > MOST_VARIABLES) {
            throw new InputException(
                    "It has more than " + MOST_VARIABLES + " variables or fields. Save the data to a file of its own.");
        }
    }

    /** The header ends with 1 for versions 5 to 7 or 2 for 7.3, and then two letters that show the byte order. */
    private static int version(String head) {
        return IntStream.of(1, 2)
                .filter(version -> head.startsWith("\0" + (char) version + "IM", MatVersion5.HEADER - 4)
                        || head.startsWith((char) version + "\0MI", MatVersion5.HEADER - 4))
                .filter(version -> head.substring(0, 4).indexOf(0) < 0)
                .findFirst()
                .orElse(0);
    }
}
