package org.bcialign.formats.recording.numpy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Siblings;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatNodes;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.formats.recording.mat.MatFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** An .npz archive, or an .npy array with the labels that lie beside it. Pickled objects are never opened. */
public final class NumpyFormat implements RecordingFormat {
    private static final String ENDING = ".npy";
    private static final int MOST_ARRAYS = 10_000;

    /** The word by which X_train.npy differs from y_train.npy. */
    private static final Pattern DATA_WORD =
            Pattern.compile("(?i)(?<![a-z])(?:x|data|eeg|trials|epochs|signals?)(?![a-z])");

    @Override
    public String name() {
        return "NumPy";
    }

    /** An archive starts with the name of its first entry. */
    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith(NpyArray.MAGIC) || head.matches("(?s)PK\u0003\u0004.{26}[^\\x00/]{0,200}\\.npy.*");
    }

    @Override
    public List<Path> companions(Path file) {
        return labelFile(file).stream().toList();
    }

    @Override
    public Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        Map<String, MatNode> arrays = new LinkedHashMap<>();
        if (BinaryFile.head(file).startsWith(NpyArray.MAGIC)) {
            arrays.put("X", NpyArray.node("X", () -> Files.newInputStream(file)));
            Optional<Path> labels = labelFile(file);
            if (labels.isPresent()) {
                arrays.put("y", NpyArray.node("y", () -> Files.newInputStream(labels.get())));
            }
            return read(arrays, file, reading, notices);
        }
        try (ZipFile archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            for (ZipEntry entry : archive.stream()
                    .filter(each -> each.getName().endsWith(ENDING))
                    .limit(MOST_ARRAYS)
                    .toList()) {
                String name = entry.getName()
                        .substring(0, entry.getName().length() - ENDING.length())
                        .replaceAll("\\W|^$", "_");
                arrays.put(name, NpyArray.node(name, () -> archive.getInputStream(entry)));
            }
            return read(arrays, file, reading, notices);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InputException("The archive is cut short or damaged. Copy or save it again.", e);
        }
    }

    private static Recording read(Map<String, MatNode> arrays, Path file, ReadOptions reading, Notices notices) {
        List<String> pickled = arrays.values().stream()
                .filter(node -> node.type().equals(NpyArray.PICKLED))
                .map(MatNode::path)
                .toList();
        if (!pickled.isEmpty()) {
            String cause = "Pickled Python objects could run code, and are never opened: " + Text.list(pickled)
                    + ". Save plain arrays of numbers or strings, as with numpy.savez('eeg.npz', X=X, y=y.astype(str), fs=rate).";
            if (pickled.size() == arrays.size() || pickled.stream().anyMatch(MatFormat::isDataOrLabels)) {
                throw new InputException(cause);
            }
            notices.warn(cause);
        }
        return MatFormat.read(MatNodes.root(arrays), file, reading, true, notices);
    }

    private static Optional<Path> labelFile(Path file) {
        String name = file.getFileName().toString();
        return DATA_WORD
                .matcher(name)
                .results()
                .filter(word -> name.toLowerCase(Locale.ROOT).endsWith(ENDING))
                .flatMap(word -> Stream.of("y", "labels", "label")
                        .map(other -> name.substring(0, word.start()) + other + name.substring(word.end())))
                .flatMap(other -> Siblings.named(file, other).stream())
                .findFirst();
    }
}
