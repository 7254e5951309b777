package org.bcialign.workflow.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The files that bcialign has put in a host's folder. One that the user has changed is never replaced or removed. */
final class InstalledFiles {
    /** Each line is a checksum, a space and a name within the folder. */
    static final String LIST = "bcialign-installed.txt";

    private static final List<String> EDITABLE = List.of(".xml", ".bat", ".prm");

    private final Path folder;
    private final Notices notices;
    private final Map<String, String> checksums = new TreeMap<>();

    InstalledFiles(Path folder, Notices notices) throws IOException {
        this.folder = folder;
        this.notices = notices;
        Path list = folder.resolve(LIST);
        for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
            String[] parts = line.split(" ", 2);
            if (parts.length < 2 || !folder.resolve(parts[1]).normalize().startsWith(folder)) {
                throw new InputException(LIST + " is damaged at '" + line + "'. Delete that line.");
            }
            checksums.put(parts[1], parts[0]);
        }
    }

    Path folder() {
        return folder;
    }

    boolean isEmpty() {
        return checksums.isEmpty();
    }

    /** Copies every file under {@code source} to the place in the host that it has in {@code root}. */
    void copy(Path source, Path root) throws IOException {
        try (Stream<Path> all = Files.walk(source)) {
            for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                place(file, root.relativize(file).toString().replace(File.separatorChar, '/'));
            }
        }
    }

    private void place(Path source, String name) throws IOException {
        Path target = folder.resolve(name);
        if (isEdited(name) && Files.mismatch(source, target) >= 0) {
            notices.warn(target + " differs from what was installed, so it stays. Delete it and install again to get"
                    + " this version's.");
        } else {
            Outputs.writeOne(target, out -> Files.copy(source, out));
            adopt(name);
        }
        // BCI2000's batch files are run as programs.
        if (name.endsWith(".bat") && !target.toFile().setExecutable(true, false)) {
            notices.warn(target + " could not be made executable. Use chmod +x on it.");
        }
    }

    /** Records a file that a build has put in place, if it has. */
    void adopt(String name) throws IOException {
        if (Files.isRegularFile(folder.resolve(name))) {
            checksums.put(name, checksum(folder.resolve(name)));
            Outputs.writeOne(
                    folder.resolve(LIST),
                    Outputs.Content.of(checksums.entrySet().stream()
                            .map(file -> file.getValue() + " " + file.getKey() + "\n")
                            .collect(Collectors.joining())));
        }
    }

    /** Gives the number of files that went. */
    int remove() throws IOException {
        int removed = 0;
        for (String name : checksums.keySet()) {
            Path file = folder.resolve(name);
            if (isEdited(name)) {
                notices.warn(file + " differs from what was installed, so it stays.");
            } else if (Files.deleteIfExists(file)) {
                removed++;
                File parent = file.getParent().toFile();
                if (parent.getName().equals("bcialign") && parent.list().length == 0) {
                    Files.delete(parent.toPath());
                }
            }
        }
        Files.delete(folder.resolve(LIST));
        return removed;
    }

    /** A program or a plugin that differs has been built anew, by the host's build or an earlier bcialign. */
    private boolean isEdited(String name) throws IOException {
        Path file = folder.resolve(name);
        return EDITABLE.stream().anyMatch(name::endsWith)
                && Files.exists(file)
                && !checksum(file).equals(checksums.get(name));
    }

    private static String checksum(Path file) throws IOException {
        CRC32 sum = new CRC32();
        sum.update(Files.readAllBytes(file));
        return Long.toHexString(sum.getValue());
    }
}
