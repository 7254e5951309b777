package org.bcialign.workflow.download;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Fetches a data set into a folder. A file gets its name only once it is whole, and until then can be resumed. */
public final class Download {
    /** In a row, that bring no new byte. */
    private static final int FRUITLESS_TRIES = 3;

    private static final int MAX_TRIES = 50;
    private static final long PAUSE_MILLIS = 300;

    private final DataSet set;
    private final URI site;
    private final Path folder;
    private final Progress progress;
    private final Map<String, String> checksums = new HashMap<>();
    private boolean askedForChecksums;

    /** The site is the data set's own, or a mirror with the same layout. */
    public Download(DataSet set, String site, Path folder, Progress progress) {
        this.set = set;
        this.site = address(site);
        this.folder = folder;
        this.progress = progress;
    }

    /** Gives false if the file was there already. */
    public boolean fetch(String name) {
        Path file = folder.resolve(name);
        if (Files.exists(file)) {
            return false;
        }
        Path part = file.resolveSibling("." + file.getFileName() + ".part");
        Path version = file.resolveSibling("." + file.getFileName() + ".version");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            try (FileChannel channel = FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.tryLock()) {
                if (lock == null) {
                    throw new InputException("Another download is fetching it. Wait for that one.").in(file);
                }
                try {
                    transfer(new Transfer(site.resolve(name), channel, version, progress), name);
                } catch (InputException e) {
                    // A part that holds something stays, for the next run to go on from.
                    if (channel.size() == 0) {
                        Files.delete(part);
                        Files.deleteIfExists(version);
                    }
                    throw e;
                }
                channel.force(false);
            }
            Optional<String> fault = fault(part, name);
            Files.deleteIfExists(version);
            if (fault.isPresent()) {
                Files.delete(part);
                throw new InputException("What came from " + site.resolve(name) + " " + fault.get()
                        + ", and was discarded. Run the command again, or give another address with --from.");
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    /** Writes those that are not there, since a user may have adapted the others. Gives the names of all. */
    public List<Path> writeStudies() {
        String credit = set.citation().lines().collect(Collectors.joining("\n# ", "\n# Cite:\n# ", "\n"));
        try (Outputs outputs = new Outputs()) {
            set.studies().forEach((name, text) -> {
                if (!Files.exists(folder.resolve(name))) {
                    outputs.add(folder.resolve(name), Outputs.Content.of(text + credit));
                }
            });
            outputs.commit();
        }
        return set.studies().keySet().stream().sorted().map(folder::resolve).toList();
    }

    private void transfer(Transfer transfer, String name) throws IOException {
        int fruitless = 0;
        long furthest = transfer.part().size();
        for (int tries = 1; ; tries++) {
            try {
                askForChecksums();
                transfer.run(name);
                return;
            } catch (IOException e) {
                fruitless = transfer.part().size() > furthest ? 0 : fruitless + 1;
                furthest = Math.max(furthest, transfer.part().size());
                if (fruitless == FRUITLESS_TRIES || tries == MAX_TRIES) {
                    String reason = e instanceof UnknownHostException ? "the host's name is unknown" : e.getMessage();
                    throw new InputException(
                            transfer.address() + " could not be fetched (" + reason
                                    + "). Check the connection, and run the same command again: it goes on where it stopped.",
                            e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS * fruitless));
            }
        }
    }

    private void askForChecksums() throws IOException {
        if (!askedForChecksums && set.checksums().isPresent()) {
            Transfer.text(site.resolve(set.checksums().get()))
                    .orElse("")
                    .lines()
                    .map(line -> line.strip().split("[ *]+", 2))
                    .filter(fields -> fields.length == 2 && fields[0].matches("\\p{XDigit}{64}"))
                    .forEach(fields -> checksums.put(fields[1], fields[0]));
        }
        askedForChecksums = true;
    }

    /** A network's login page, or a file cut short by a server that states no size, must not pass for data. */
    private Optional<String> fault(Path part, String name) throws IOException {
        if (checksums.containsKey(name)) {
            return checksums.get(name).equalsIgnoreCase(sha256(part))
                    ? Optional.empty()
                    : Optional.of("does not have the site's checksum");
        }
        NoticeLog warnings = new NoticeLog(Notices.IGNORE);
        try {
            Recordings.read(part, ReadOptions.parse("rate: 256"), warnings);
        } catch (InputException e) {
            return Optional.of("is no whole recording ("
                    + e.getMessage().replace(part + ": ", "").split("\\. ", -1)[0] + ")");
        }
        return warnings.messages().stream()
                .filter(warning -> warning.contains("cut short"))
                .findFirst()
                .map(warning -> "is cut short");
    }

    private static String sha256(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                DigestInputStream digesting = new DigestInputStream(in, MessageDigest.getInstance("SHA-256"))) {
            digesting.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digesting.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static URI address(String site) {
        String refusal = "'" + site + "' is no web address. Give --from one that starts with https://.";
        try {
            URI address = new URI(site.endsWith("/") ? site : site + "/");
            if (!site.matches("https?://.*") || address.getHost() == null || address.getPort() > Character.MAX_VALUE) {
                throw new InputException(refusal);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new InputException(refusal, e);
        }
    }
}
