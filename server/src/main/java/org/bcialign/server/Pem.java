package org.bcialign.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.formats.io.FileErrors;

/** Opens a certificate or a key for gRPC, and names the file when that fails. */
final class Pem {
    /** Reads the opened file. */
    interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    private Pem() {}

    static <T> T read(Path file, Reader<T> reader) {
        try (InputStream in = Files.newInputStream(file)) {
            return reader.read(in);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
