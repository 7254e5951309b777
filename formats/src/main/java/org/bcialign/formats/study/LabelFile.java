package org.bcialign.formats.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.csv.CsvFormat;
import org.bcialign.formats.recording.csv.Table;
import org.bcialign.formats.recording.mat.MatFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** One label per cue: a variable of a MAT-file, a column of a table, or a text with one on each line. */
final class LabelFile {
    private static final String USUAL_NAMES = "(?i)class(?:es|.?labels?)?|(?:true.?)?(?:y|labels?)|trial.?type";

    private LabelFile() {}

    /** A label that is not known is empty. */
    static List<String> read(Path file, Optional<String> name) {
        List<String> labels = MatFile.recognises(BinaryFile.head(file))
                ? MatFile.read(
                        file, Notices.IGNORE, root -> variable(root, name).texts())
                : text(file, name);
        return labels.stream()
                .map(label -> label.matches("(?i)nan|#?n/a") ? "" : CsvFormat.code(label))
                .toList();
    }

    private static MatNode variable(MatNode root, Optional<String> name) {
        List<String> usual = root.fields().stream()
                .filter(field -> root.fields().size() == 1 || field.matches(USUAL_NAMES))
                .toList();
        if (name.isEmpty() && usual.size() != 1) {
            throw new InputException("It holds " + MatFormat.contents(root)
                    + ". Say which has the labels, as in labels: {files: PATH, name: y}.");
        }
        return root.at(name.orElseGet(() -> usual.get(0)));
    }

    private static List<String> text(Path file, Optional<String> name) {
        Pattern wanted =
                Pattern.compile(name.map(given -> "(?i)" + Pattern.quote(given)).orElse(USUAL_NAMES));
        List<String> lines = TextFiles.read(file, Limits.SETTINGS_BYTES)
                .lines()
                .map(line -> line.strip().replaceAll("^\"(.*)\"$", "$1"))
                .filter(line -> !line.isEmpty() && !Table.isComment(line))
                .toList();
        if (lines.stream()
                                .filter(line -> !line.matches("-?\\d+,0+"))
                                .filter(line -> line.matches(".*[,;\t].*"))
                                .count()
                        * 2
                <= lines.size()) {
            int header = lines.stream()
                    .filter(wanted.asMatchPredicate())
                    .findFirst()
                    .map(lines::indexOf)
                    .orElse(-1);
            return lines.subList(header + 1, lines.size());
        }
        try (Table table = Table.open(
                file, cells -> cells.stream().anyMatch(wanted.asMatchPredicate()), "trial," + name.orElse("label"))) {
            int column = table.column(wanted.pattern()).orElseThrow();
            List<String> labels = new ArrayList<>();
            table.forEachRow(row -> labels.add(row.text(column)));
            return labels;
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
