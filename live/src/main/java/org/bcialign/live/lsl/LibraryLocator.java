package org.bcialign.live.lsl;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.spi.InputException;

/** Finds and loads liblsl. */
final class LibraryLocator {
    private static final String VARIABLE = "BCIALIGN_LSL_LIBRARY";
    private static final String FILE_NAME = System.mapLibraryName("lsl");
    static final String HOW_TO_INSTALL = "Install it with `conda install -c conda-forge liblsl`, or unpack a"
            + " release from https://github.com/sccn/liblsl/releases, and set " + VARIABLE + " to its " + FILE_NAME
            + ".";

    private LibraryLocator() {}

    /** The one that the user names, which may not exist, or else the first in the usual places. */
    static Optional<File> file() {
        String named = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
        return named.isBlank()
                ? usualFiles().filter(File::isFile).findFirst()
                : Optional.of(new File(named).isDirectory() ? new File(named, FILE_NAME) : new File(named));
    }

    private static Stream<File> usualFiles() {
        Stream<File> own =
                Stream.ofNullable(System.getProperty("bcialign.home")).map(home -> new File(home, "lib"));
        Stream<File> conda = Stream.ofNullable(System.getenv("CONDA_PREFIX"))
                .map(prefix -> new File(prefix, Platform.isWindows() ? "Library/bin" : "lib"));
        Stream<File> unix = Stream.of("/usr/local/lib", "/opt/homebrew/lib").map(File::new);
        return Stream.of(own, conda, unix).flatMap(folders -> folders).map(folder -> new File(folder, FILE_NAME));
    }

    static Optional<Lsl> ofSystem() {
        try {
            return Optional.of(new Lsl(bind("lsl"), "the system's libraries"));
        } catch (UnsatisfiedLinkError notThere) {
            return Optional.empty();
        }
    }

    static Lsl load(File file) {
        if (!file.isFile()) {
            throw new InputException(VARIABLE + " names " + file + ", which is no file. " + HOW_TO_INSTALL);
        }
        try {
            return new Lsl(bind(file.getAbsolutePath()), file.toString());
        } catch (UnsatisfiedLinkError e) {
            List<String> lines = e.getMessage().lines().toList();
            String cause = lines.get(Math.min(1, lines.size() - 1));
            File runtime = new File(file.getAbsoluteFile().getParentFile(), "libstdc++.so.6");
            String remedy = cause.contains("libstdc++") && runtime.isFile()
                    ? "It needs the C++ library beside it: set LD_PRELOAD to " + runtime + "."
                    : "It must be liblsl, built for this system and for a " + Byte.SIZE * Native.POINTER_SIZE
                            + "-bit Java. " + HOW_TO_INSTALL;
            throw new InputException(file + " could not be loaded (" + cause + "). " + remedy, e);
        }
    }

    private static CApi bind(String library) {
        FunctionMapper names = (unused, method) ->
                "lsl_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        return Native.load(
                library,
                CApi.class,
                Map.of(Library.OPTION_FUNCTION_MAPPER, names, Library.OPTION_STRING_ENCODING, "UTF-8"));
    }
}
