package org.bcialign.formats.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Files that may hold EEG in a format that cannot be read, each with a way to convert it. */
public final class ForeignFiles {
    private static final String NUMPY = "In Python, save its arrays with numpy.savez('eeg.npz', X=X, y=y, fs=rate).";

    /** The first that fits counts. Each has a pattern for the file's start or for its name. */
    private static final List<Kind> KINDS = List.of(
            ofMne("", ".*\\.cnt", "a Neuroscan or ANT recording"),
            ofMne("", ".*\\.(mff|egi)|signal\\d+\\.bin", "an EGI recording"),
            ofMne("", ".*\\.(cdt|dap|rs3)", "a Curry recording"),
            ofMne("(EEG|QI)-\\d{3,4}[A-Z]", "", "a Nihon Kohden recording"),
            ofMne("", ".*\\.nedf", "a Neuroelectrics recording"),
            ofMne("", ".*\\.lay", "a Persyst recording"),
            new Kind("", ".*\\.trc", "a Micromed recording", "Export it as EDF+ from its recorder."),
            new Kind("", ".*\\.muse", "a Muse recording", "Convert it to CSV with muse-player."),
            new Kind(
                    "\u0080[\u0002-\u0005]",
                    ".*\\.(pkl|pickle|joblib|pt|pth)",
                    "a Python pickle, which could run code and is never opened",
                    NUMPY),
            new Kind("\u0089HDF", "", "an HDF5 file that MATLAB did not write", NUMPY),
            new Kind("PAR1|ARROW1", "", "a Parquet or Feather table", "Save it as CSV, as with pandas' to_csv."),
            new Kind("", ".*\\.(xls[xmb]?|ods)", "a workbook", "Save its sheet as CSV."),
            new Kind("", ".*\\.(rds|rdata)", "a file of R", "Save it as CSV with write.csv."),
            new Kind(
                    "PK\u0003\u0004|\u001f\u008b|7z\u00bc\u00af|Rar!|BZh|\u00fd7zXZ",
                    "",
                    "a compressed archive or a workbook",
                    "Unpack it, or save it as CSV."));

    private record Kind(String start, String name, String title, String remedy) {
        boolean fits(String head, Path file) {
            return (!start.isEmpty() && Pattern.compile(start).matcher(head).lookingAt())
                    || file.getFileName().toString().toLowerCase(Locale.ROOT).matches(name);
        }
    }

    private ForeignFiles() {}

    /** What the file looks like and how to convert it, if that is known. */
    public static Optional<String> advice(String head, Path file) {
        if (head.startsWith("version https://git-lfs") || head.startsWith("/annex/objects/")) {
            return Optional.of(
                    "This only stands in for a recording that Git LFS or git-annex has not fetched. Fetch it.");
        }
        return KINDS.stream()
                .filter(kind -> kind.fits(head, file))
                .findFirst()
                .map(kind -> "This looks like " + kind.title + ". " + kind.remedy);
    }

    /** For a file of which nothing more is known. */
    public static String looks(String head) {
        if (head.chars().anyMatch(c -> c < '\t')) {
            return "binary data";
        }
        return head.strip().matches("(?s)[\\[{].*")
                ? "JSON"
                : head.strip().startsWith("<") ? "XML or a web page" : "text without rows of numbers";
    }

    private static Kind ofMne(String start, String name, String title) {
        return new Kind(
                start,
                name,
                title,
                "Export it as EDF+ from its recorder, or in MNE-Python run mne.io.read_raw(FILE).save('eeg_raw.fif').");
    }
}
