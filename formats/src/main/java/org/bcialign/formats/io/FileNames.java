package org.bcialign.formats.io;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.bcialign.spi.InputException;

/** Turns the text that a host gives into a path. */
public final class FileNames {
    private FileNames() {}

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is no usable file name: " + e.getReason() + ".", e);
        }
    }
}
