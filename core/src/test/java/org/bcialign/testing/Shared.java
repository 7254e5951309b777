package org.bcialign.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of real recordings and right answers beside the checkout. */
public final class Shared {
    private Shared() {}

    public static Path root() {
        return Path.of(System.getProperty("bcialign.root"));
    }

    /** Without the folder the calling test is skipped, except in CI, where it fails. */
    public static Path path(String relative) {
        Path folder = root().resolveSibling(System.getProperty("bcialign.shared", "shared"));
        Tools.require(Files.isDirectory(folder), "The real recordings are not at " + folder + ".");
        return folder.resolve(relative);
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
