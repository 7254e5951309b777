package org.bcialign.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Opens a recording of any supported format, which it tells by the content. */
public final class Recordings {
    private static final int HEAD_BYTES = 4096;
    private static final List<RecordingFormat> FORMATS =
            ServiceLoader.load(RecordingFormat.class, Recordings.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Recordings() {}

    public static Recording read(Path file, Reading reading, Notices notices) {
        try {
            return reading.complete(formatOf(file).read(file, reading, notices.in(file)));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    /** The first that recognises it, in the order of the service file. */
    public static RecordingFormat formatOf(Path file) {
        String head = head(file);
        return FORMATS.stream()
                .filter(format -> !head.isEmpty() && format.recognises(head, file))
                .findFirst()
                .orElseThrow(() -> new InputException(
                                head.isEmpty()
                                        ? "The file is empty. Copy it again."
                                        : "This is not a recording in a known format. Convert it to one of: "
                                                + FORMATS.stream()
                                                        .map(RecordingFormat::name)
                                                        .collect(Collectors.joining(", "))
                                                + ".")
                        .in(file));
    }

    /** The first bytes of a file, as Latin-1. */
    public static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
