package org.bcialign.formats.recording.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.RecordingFormat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** MAT-files: the structs of EEGLAB, FieldTrip and the public data sets, or plain arrays. */
public class MatFormat implements RecordingFormat {
    private static final int LISTED = 24;

    /** Differs only in the name by which users know it. */
    public static final class EeglabSet extends MatFormat {
        @Override
        public String name() {
            return "EEGLAB";
        }

        @Override
        public boolean recognises(String head, Path file) {
            return super.recognises(head, file)
                    && file.toString().toLowerCase(Locale.ROOT).endsWith(".set");
        }

        @Override
        public List<Path> companions(Path file) {
            return MatFile.read(
                    file,
                    Notices.IGNORE,
                    root -> structs(root).stream()
                            .filter(Eeglab::recognises)
                            .flatMap(eeg -> Eeglab.dataFile(eeg.at("data"), file).stream())
                            .toList());
        }
    }

    @Override
    public String name() {
        return "MAT";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return MatFile.recognises(head);
    }

    @Override
    public final Recording read(Path file, ReadOptions reading, Notices notices) throws IOException {
        try (MatFile mat = new MatFile(file, notices)) {
            return read(mat.root(), file, reading, false, notices);
        }
    }

    /** From the variables of any file. Where nothing else tells, Python puts the trials first and MATLAB last. */
    public static Recording read(MatNode root, Path file, ReadOptions reading, boolean fromPython, Notices notices) {
        double rate = reading.find("rate").map(Setting::positive).orElse(Double.NaN);
        // A model's layout is that of its study, and a new person may bring a struct instead.
        MatLayout layout = reading.find("mat")
                .map(MatLayout::parse)
                .filter(given ->
                        MatArrays.exists(root, given.data()) || structs(root).size() != 1)
                .orElseGet(() -> detect(root, reading, fromPython));
        return layout.kind().equals("struct")
                ? MatStructs.read(root.at(layout.data()), file, rate, notices)
                : MatArrays.read(root, layout, file.toString(), rate);
    }

    /** Whether a variable has one of the usual names of the signal or of its labels. */
    public static boolean isDataOrLabels(String name) {
        return MatGuess.DATA.matcher(name).matches()
                || MatGuess.LABELS.matcher(name).matches();
    }

    /** Every variable with its size and class, and the fields of each single struct. */
    public static String contents(MatNode root) {
        return root.fields().isEmpty() ? "no variables" : list(root, true);
    }

    private static String list(MatNode scope, boolean deep) {
        List<String> shown = new ArrayList<>();
        for (String field : scope.fields().stream().limit(LISTED).toList()) {
            MatNode node = scope.find(field).orElseThrow();
            boolean open = deep && node.size() == 1 && !node.fields().isEmpty();
            shown.add(field + " (" + (open ? "struct with " + list(node, false) : node.toString()) + ")");
        }
        int more = scope.fields().size() - shown.size();
        return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
    }

    private static MatLayout detect(MatNode root, ReadOptions reading, boolean fromPython) {
        List<MatNode> structs = structs(root);
        if (!structs.isEmpty()) {
            MatLayout first = new MatLayout(Map.of("struct", structs.get(0).path()), List.of());
            return certain(new MatGuess(first, structs.size() > 1 ? "Several of them are recordings." : ""), root);
        }
        int channels =
                reading.find("channel-names").map(names -> names.texts().size()).orElse(0);
        List<MatGuess> guesses = MatGuess.of(root, channels, fromPython)
                .map(List::of)
                .orElseGet(() -> root.members().stream()
                        .filter(node -> node.isStruct() && node.size() == 1)
                        .flatMap(struct -> MatGuess.of(struct, channels, fromPython).stream())
                        .toList());
        if (guesses.isEmpty()) {
            throw new InputException(
                    "It holds " + contents(root) + ". None of that looks like EEG. Save the trials as a"
                            + " numeric array, or name them in a study file, as in mat: {trials: X, axes: [channel, sample, trial], labels: y}.");
        }
        return certain(
                guesses.size() == 1
                        ? guesses.get(0)
                        : new MatGuess(guesses.get(0).layout(), "Several structs could hold the EEG."),
                root);
    }

    private static MatLayout certain(MatGuess guess, MatNode root) {
        if (!guess.doubt().isEmpty()) {
            throw new InputException("It holds " + contents(root) + ". " + guess.doubt()
                    + " Say which is which in a study file, as in " + guess.layout() + ".");
        }
        return guess.layout();
    }

    /** Recent EEGLAB saves a dataset's fields as variables, so the file itself may be the struct. */
    private static List<MatNode> structs(MatNode root) {
        if (MatStructs.recognises(root)) {
            return List.of(root);
        }
        return root.members().stream()
                .flatMap(node -> node.size() > 1 && Eeglab.recognises(node) ? node.items().stream() : Stream.of(node))
                .filter(MatStructs::recognises)
                .toList();
    }
}
