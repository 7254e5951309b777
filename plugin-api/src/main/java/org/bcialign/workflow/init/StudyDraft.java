package org.bcialign.workflow.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.study.FilePattern;
import org.bcialign.formats.study.FilePattern.Match;
import org.bcialign.formats.study.StudyPaths;

/** A commented study file for the recordings of a survey. */
public final class StudyDraft {
    private static final List<String> IMAGINED_FISTS = List.of("04", "08", "12");
    private static final String REJECTED = "1023";
    /** ERP trials are decimated to about this, which leaves room above the filter's 20 Hz. */
    private final Survey survey;

    private final Path base;
    private final ClassGuess classes;
    private final List<String> lines = new ArrayList<>();
    private final List<String> open = new ArrayList<>();
    private final List<Match> matches;

    /** The paths count from the folder that the study file will lie in. */
    public StudyDraft(Survey survey, ReadOptions reading, Path studyFile) {
        this.survey = survey;
        base = real(studyFile.toAbsolutePath().getParent());
        classes = ClassGuess.of(survey);
        comment("Written by `bcialign init`. Check the classes and the window before you trust a score.");
        lines.add("paradigm: " + classes.paradigm().name());
        matches = files();
        select();
        reading.settings()
                .forEach((key, value) ->
                        lines.add(key + ": " + (value.isScalar() ? plain(value.text()) : value.toYaml())));
        classes();
        epoching();
        channels();
    }

    public String text() {
        return String.join("\n", lines) + "\n";
    }

    /** What the user must still fill in, a sentence each. */
    public List<String> open() {
        return open;
    }

    public Paradigm paradigm() {
        return classes.paradigm();
    }

    /** From each class's name to its code. */
    public Map<String, String> classCodes() {
        return classes.codes();
    }

    /** The values that a placeholder has in the files. */
    public List<String> valuesOf(String placeholder) {
        return matches.stream()
                .flatMap(match -> Optional.ofNullable(match.values().get(placeholder)).stream())
                .distinct()
                .toList();
    }

    private List<Match> files() {
        Path folder = real(survey.folder());
        Path near = base.getRoot().equals(folder.getRoot()) ? base.relativize(folder) : folder;
        String top = (near.startsWith(Path.of("..", "..", "..")) ? folder : near)
                .toString()
                .replace('\\', '/');
        String prefix = top.isEmpty() ? "" : top + "/";
        List<String> paths = survey.files().stream()
                .map(file -> survey.folder().relativize(file.file()).toString().replace('\\', '/'))
                .toList();
        List<Match> bids = StudyPaths.inBids(prefix + ".", base);
        if (areJust(bids, folder, paths)) {
            comment("A BIDS folder, counted from this file. Its events.tsv and channels.tsv are read too.");
            lines.add("files: " + plain(top.isEmpty() ? "." : top));
            return bids;
        }
        Optional<String> pattern = PathNaming.pattern(paths).map(found -> prefix + found);
        List<Match> found =
                pattern.map(text -> new FilePattern(text).find(base)).orElse(List.of());
        if (areJust(found, folder, paths)) {
            comment(
                    "Counted from this file. {subject} and {session} tell recordings apart; any other {name}, or *, joins runs.");
            lines.add("files: " + plain(pattern.orElseThrow()));
            return found;
        }
        // A pattern that also takes in files which were left out still tells whose the others are.
        Map<Path, Map<String, String>> known = (bids.isEmpty() ? found : bids)
                .stream()
                        .collect(Collectors.toMap(
                                match -> match.file().normalize(), Match::values, (one, other) -> one));
        return listed(paths.stream()
                .map(path -> {
                    PathNaming.Owner owner = PathNaming.owner(path, paths);
                    Map<String, String> values = known.getOrDefault(
                            folder.resolve(path), Map.of("subject", owner.subject(), "session", owner.session()));
                    return new Match(
                            Path.of(prefix + path),
                            Map.of(
                                    "subject",
                                    values.getOrDefault("subject", "1"),
                                    "session",
                                    values.getOrDefault("session", "")));
                })
                .toList());
    }

    private static boolean areJust(List<Match> found, Path folder, List<String> paths) {
        return found.stream()
                .map(match -> match.file().normalize())
                .collect(Collectors.toSet())
                .equals(paths.stream().map(folder::resolve).collect(Collectors.toSet()));
    }

    private List<Match> listed(List<Match> files) {
        comment("Each subject's files, counted from this file. Move a file if it is another person's.");
        lines.add("files:");
        Map<String, Map<String, List<String>>> subjects = new LinkedHashMap<>();
        files.forEach(file -> subjects.computeIfAbsent(file.values().get("subject"), subject -> new LinkedHashMap<>())
                .computeIfAbsent(file.values().get("session"), session -> new ArrayList<>())
                .add(file.file().toString().replace('\\', '/')));
        subjects.forEach((subject, sessions) -> {
            if (sessions.containsKey("")) {
                lines.add("  " + plain(subject) + ": "
                        + list(sessions.values().stream().flatMap(List::stream).toList()));
            } else {
                lines.add("  " + plain(subject) + ":");
                sessions.forEach((session, runs) -> lines.add("    " + plain(session) + ": " + list(runs)));
            }
        });
        return files;
    }

    /** The same codes mean other things in other runs or tasks. */
    private void select() {
        List<String> runs =
                valuesOf("run").stream().filter(IMAGINED_FISTS::contains).toList();
        List<String> tasks = valuesOf("task");
        if (classes.codes().containsValue("T1") && !runs.isEmpty()) {
            comment("Imagined fists. In the runs 06, 10 and 14, T1 is both fists and T2 both feet.");
            lines.add("select: {run: " + runs.stream().map(Setting::quote).toList() + "}");
        } else if (tasks.size() > 1) {
            Set<Path> cued = survey.files().stream()
                    .filter(file ->
                            file.events().keySet().containsAll(classes.codes().values()))
                    .map(file -> file.file().getFileName())
                    .collect(Collectors.toSet());
            comment("The tasks are " + Text.list(tasks) + ".");
            String task = matches.stream()
                    .filter(match -> cued.contains(match.file().getFileName())
                            && match.values().containsKey("task"))
                    .map(match -> match.values().get("task"))
                    .findFirst()
                    .orElse(tasks.get(0));
            lines.add("select: {task: " + plain(task) + "}");
        }
    }

    private void classes() {
        Map<String, Long> events = survey.events();
        comment("Class names, and their event codes. The files have "
                + (events.isEmpty()
                        ? "no events"
                        : Text.list(events.entrySet().stream()
                                .map(entry -> (entry.getKey().isEmpty() ? "no label" : entry.getKey()) + " ("
                                        + entry.getValue() + ")")
                                .toList()))
                + ".");
        if (classes.codes().isEmpty()) {
            comment("classes: {left: CODE, right: CODE}");
            open.add("Fill in classes:, since no two event codes look like classes.");
        } else {
            comment(classes.reason());
            lines.add(classes.codes().entrySet().stream()
                    .map(entry -> plain(entry.getKey()) + ": " + plain(entry.getValue()))
                    .collect(Collectors.joining(", ", "classes: {", "}")));
        }
        if (classes.codes().containsValue("T1") && events.containsKey("T0")) {
            lines.add("rest: {event: T0, window: [1, 4]}");
        }
        if (events.containsKey(ClassCodes.UNKNOWN_GDF_CUE) || events.containsKey("")) {
            comment("Some cues are of unknown class. If their labels lie in other files:");
            comment("labels: true_labels/{subject}{session}.mat");
        }
        if (events.containsKey(REJECTED)) {
            comment("To leave out the trials that are marked as rejected:");
            comment("reject: " + REJECTED);
        }
    }

    private void epoching() {
        Recording.Layout layout = survey.usual(RecordingSummary::layout);
        double rate = survey.usual(RecordingSummary::rate);
        Paradigm.Defaults usual = classes.paradigm().defaults();
        if (layout == Recording.Layout.COVARIANCES) {
            lines.add("filter: none");
            return;
        }
        if (Double.isNaN(rate)) {
            comment("rate: 250");
            open.add("Fill in rate:, since the files do not state their sampling rate.");
        }
        Set<Double> rates =
                survey.files().stream().map(RecordingSummary::rate).collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1 && !Double.isNaN(rate)) {
            comment("The files have "
                    + Text.list(rates.stream().map(Text::number).toList()) + " Hz.");
            lines.add("resample: " + Text.number(rate));
        }
        double high = Double.isNaN(rate) ? usual.high() : Math.min(usual.high(), Math.floor(0.45 * rate));
        comment("The band in Hz. Write filter: none if the signal is filtered already.");
        lines.add("filter: {type: butterworth, order: 4, band: [" + Text.number(usual.low()) + ", " + Text.number(high)
                + "]}");
        boolean cut = layout == Recording.Layout.TRIALS;
        comment(
                cut
                        ? "The trials are cut already. To use a part, in seconds from the first sample:"
                        : "In seconds from each event.");
        lines.add((cut ? "# " : "") + "window: [" + Text.number(usual.start()) + ", " + Text.number(usual.end()) + "]");
        if (rate >= 2 * usual.leastRate()) {
            lines.add("decimate: " + (int) (rate / usual.leastRate()));
        }
    }

    private void channels() {
        List<String> shared = survey.sharedChannels();
        boolean same = survey.files().stream()
                        .map(RecordingSummary::montage)
                        .distinct()
                        .count()
                == 1;
        if (ChannelNames.isUnnamed(shared) && !shared.isEmpty()) {
            comment("The files do not name their channels. To name them, in their order: channel-names: [C3, Cz, C4]");
        }
        if (shared.isEmpty()) {
            open.add("Choose files with a common montage, since no EEG channel is in all of these.");
        } else {
            comment(same ? "All EEG channels are used. To choose some:" : "The EEG channels that every file has.");
            lines.add((same ? "# " : "") + "channels: " + list(shared));
        }
    }

    /** A code or a name from a file must not end the comment. */
    private void comment(String text) {
        lines.add("# " + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "));
    }

    private static String list(List<String> items) {
        return items.stream().map(StudyDraft::plain).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String plain(String text) {
        return text.matches("(?!0\\d)-?[\\w./][\\w./=-]*") ? text : Setting.quote(text);
    }

    /** Of a folder that may not be there yet. With links resolved, ".." leads where it seems to. */
    private static Path real(Path folder) {
        try {
            return Files.exists(folder)
                    ? folder.toRealPath()
                    : real(folder.getParent()).resolve(folder.getFileName()).normalize();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }
}
