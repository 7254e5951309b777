package org.bcialign.formats.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.bcialign.spi.InputException;

/** Says why a file could not be used, in a user's words. */
public final class FileErrors {
    private FileErrors() {}

    public static InputException reading(Path file, IOException cause) {
        String reason;
        if (Files.isDirectory(file)) {
            reason = "This is a folder. Name a file in it.";
        } else if (cause instanceof NoSuchFileException) {
            reason = "There is no such file. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = "You may not read this file. Check its permissions.";
        } else {
            reason = "It cannot be read (" + detail(cause) + "). Check that it is whole, or copy it again.";
        }
        return new InputException(reason, cause).in(file);
    }

    public static InputException writing(Path file, IOException cause) {
        // Windows keeps an open file from being replaced, and says only that access is denied.
        if (File.separatorChar == '\\' && cause instanceof FileSystemException && Files.isRegularFile(file)) {
            return new InputException(
                            "It cannot be replaced, as another program has it open or it is protected. Close it there,"
                                    + " or choose another name.",
                            cause)
                    .in(file);
        }
        String reason = cause instanceof AccessDeniedException
                ? "no permission"
                : cause instanceof java.nio.file.FileAlreadyExistsException
                        ? "a file stands where a folder is needed"
                        : detail(cause);
        return new InputException("It cannot be written (" + reason + "). Choose another place.", cause).in(file);
    }

    public static InputException damagedHeader(String field, Object value) {
        String text = String.valueOf(value);
        return new InputException("The header is damaged: the " + field + " is '"
                + text.substring(0, Math.min(text.length(), 40)) + "'. Copy or export the file again.");
    }

    private static String detail(IOException cause) {
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
