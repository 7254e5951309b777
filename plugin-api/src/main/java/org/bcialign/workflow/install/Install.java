package org.bcialign.workflow.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** bcialign's adapter in one installation of a host. */
public final class Install {
    private final Host host;
    private final Path folder;
    private final Notices notices;

    /** The host is "openvibe" or "bci2000". */
    public Install(String host, Path folder, Notices notices) {
        this.host = Host.named(host);
        this.folder = folder.toAbsolutePath().normalize();
        this.notices = notices;
    }

    /** Refuses, before the long build, what would make it fail. */
    public void check(Path home) {
        try {
            host.check(folder);
        } catch (InputException e) {
            throw e.in(folder);
        }
        Outputs.requireWritable(folder.resolve(InstalledFiles.LIST), List.of());
        if (!Files.isRegularFile(home.resolve("native/CMakeLists.txt"))) {
            throw new InputException("The adapters' sources are missing. Unpack bcialign again.").in(home);
        }
    }

    /**
     * Gives what to do next.
     *
     * @param home bcialign's own folder, where the adapter will look for the jars
     * @param kept a folder that keeps the build; without one, a temporary folder is used, and kept only on failure
     */
    public String run(Path home, Optional<Path> kept) {
        try {
            InstalledFiles files = new InstalledFiles(folder, notices);
            Path build = kept.isPresent()
                    ? Files.createDirectories(kept.get().toAbsolutePath())
                    : Files.createTempDirectory("bcialign");
            host.install(home, new CMake(build), files);
            if (kept.isEmpty()) {
                delete(build);
            }
            return host.nextSteps(folder);
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    /** Says what was removed. */
    public String undo() {
        try {
            InstalledFiles files = new InstalledFiles(folder, notices);
            if (files.isEmpty()) {
                throw new InputException("It has no " + InstalledFiles.LIST + ", so there is nothing to undo. Name the"
                                + " folder that you gave to `bcialign install`.")
                        .in(folder);
            }
            host.detach(folder);
            return "Removed " + Text.count(files.remove(), "file") + " from " + folder + ".";
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    private static void delete(Path build) throws IOException {
        try (Stream<Path> all = Files.walk(build)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
            }
        }
    }
}
