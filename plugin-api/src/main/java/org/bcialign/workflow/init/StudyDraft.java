package org.bcialign.workflow.init;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.study.FilePattern.Match;
import org.bcialign.spi.Notices;

/** A commented study file for the recordings of a survey. */
public final class StudyDraft {
    private static final List<String> IMAGINED_FISTS = List.of("04", "08", "12");
    private static final String REJECTED = "1023";

    /** The code that the speller's page gives to a flash whose class is unknown. */
    static final String FLASH = "flash";

    /** A file of one class that is much longer than this is cut into trials of this length. */
    private static final double PIECE_SECONDS = 2;

    private static final double LONG_FILE_SECONDS = 8;
    private static final double SHORTEST_WINDOW_SECONDS = 0.5;

    private final Survey survey;
    private final ClassGuess classes;
    private final boolean classesInPaths;
    private final YamlLines yaml = new YamlLines();
    private final List<Match> matches;

    /** The paths count from the folder that the study file will lie in. */
    public StudyDraft(Survey whole, Path studyFile, Notices notices) {
        ClassGuess byEvents = ClassGuess.of(whole);
        PathNaming all = PathNaming.of(whole.paths(), byEvents.codes().isEmpty());
        classesInPaths = all.owners().stream().anyMatch(owner -> !owner.label().isEmpty());
        survey = classesInPaths ? whole.withClassOnly(all, notices) : whole.withCuedSessions(all, byEvents, notices);
        PathNaming naming =
                survey.files().size() < whole.files().size() ? PathNaming.of(survey.paths(), classesInPaths) : all;
        classes = classesInPaths
                ? ClassGuess.ofPaths(
                        survey,
                        naming.owners().stream()
                                .map(PathNaming.Owner::label)
                                .filter(label -> !label.isEmpty())
                                .toList())
                : byEvents;
        yaml.comment("Written by `bcialign init`. Check the classes and the window before you trust a score.");
        if (!classes.isCertain()) {
            yaml.guess("The paradigm is a guess. The choices are "
                    + Text.list(Paradigms.ALL.stream().map(Paradigm::name).toList()) + ".");
        }
        yaml.add("paradigm: " + classes.paradigm().name());
        matches = new FilesEntry(survey, studyFile).write(naming, yaml);
        select();
        survey.guesses().forEach(yaml::guess);
        survey.reading()
                .settings()
                .forEach((key, value) ->
                        yaml.add(key + ": " + (value.isScalar() ? YamlLines.plain(value.text()) : value.toYaml())));
        classes();
        frequencies();
        epoching();
        channels();
    }

    public String text() {
        return yaml.text();
    }

    /** The recordings that the study holds. */
    public Survey survey() {
        return survey;
    }

    /** What was guessed, a sentence each. */
    public List<String> guesses() {
        return yaml.guesses;
    }

    /** What the user must still fill in, a sentence each. */
    public List<String> open() {
        return yaml.open;
    }

    public Paradigm paradigm() {
        return classes.paradigm();
    }

    /** From each class's name to its code. */
    public Map<String, String> classCodes() {
        return classes.codes();
    }

    /** The codes that start no trial, the commonest first, each with its count. */
    public List<String> leftOut() {
        Collection<String> used = classes.codes().values();
        return counted(survey.events().entrySet().stream()
                .filter(entry -> !used.contains(Event.knownAs(entry.getKey(), used))
                        && !entry.getKey().isEmpty())
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed()));
    }

    /** The values that a placeholder has in the files. */
    public List<String> valuesOf(String placeholder) {
        return matches.stream()
                .flatMap(match -> Optional.ofNullable(match.values().get(placeholder)).stream())
                .distinct()
                .toList();
    }

    /** The same codes mean other things in other runs or tasks. */
    private void select() {
        List<String> runs =
                valuesOf("run").stream().filter(IMAGINED_FISTS::contains).toList();
        List<String> tasks = valuesOf("task");
        if (classes.codes().containsValue("T1") && !runs.isEmpty()) {
            yaml.guess(
                    "Only the runs of imagined fists are selected. In the runs 06, 10 and 14, T1 is both fists and T2 both feet.");
            yaml.add("select: {run: " + runs.stream().map(Setting::quote).toList() + "}");
        } else if (tasks.size() > 1) {
            Set<Path> cued = survey.files().stream()
                    .filter(file ->
                            file.events().keySet().containsAll(classes.codes().values()))
                    .map(file -> file.file().getFileName())
                    .collect(Collectors.toSet());
            String task = matches.stream()
                    .filter(match -> cued.contains(match.file().getFileName())
                            && match.values().containsKey("task"))
                    .map(match -> match.values().get("task"))
                    .findFirst()
                    .orElse(tasks.get(0));
            yaml.guess("Of the tasks " + Text.list(tasks) + ", only " + task + " is selected.");
            yaml.add("select: {task: " + YamlLines.plain(task) + "}");
        }
    }

    private void classes() {
        Map<String, Long> events = survey.events();
        yaml.comment("Class names, and their codes. The files have "
                + (events.isEmpty() ? "no events" : Text.list(counted(events.entrySet().stream()))) + ".");
        if (classes.codes().isEmpty()) {
            yaml.comment("classes: {left: CODE, right: CODE}");
            yaml.open.add("Fill in classes:, since no two event codes look like classes."
                    + (events.isEmpty()
                            ? " If a channel holds the codes, name it with trigger:. If each file is of one class, put {class} in files:."
                            : ""));
            return;
        }
        if (classes.isCertain()) {
            yaml.comment(classes.reason());
        } else {
            yaml.guess(classes.reason());
        }
        yaml.add("classes: " + YamlLines.map(classes.codes()));
        if (!leftOut().isEmpty()) {
            yaml.comment("Left out of the classes: "
                    + String.join(
                            ", ",
                            leftOut().stream().limit(ClassGuess.MOST_CANDIDATES).toList()) + ".");
        }
        otherCues(events.keySet());
    }

    private void otherCues(Set<String> codes) {
        if (classes.codes().containsValue("T1") && codes.contains("T0")) {
            yaml.add("rest: {event: T0, window: [1, 4]}");
        }
        if (classes.codes().containsValue(Event.TARGET) && codes.contains(FLASH)) {
            yaml.add("unlabelled: " + FLASH);
        }
        if (codes.contains(ClassCodes.UNKNOWN_GDF_CUE) || (codes.contains("") && !classesInPaths)) {
            yaml.comment("Some cues are of unknown class. If their labels lie in other files:");
            yaml.comment("labels: true_labels/{subject}{session}.mat");
        }
        if (codes.contains(REJECTED)) {
            yaml.comment("To leave out the trials that are marked as rejected:");
            yaml.comment("reject: " + REJECTED);
        }
    }

    private static List<String> counted(Stream<Map.Entry<String, Long>> events) {
        return events.map(entry ->
                        (entry.getKey().isEmpty() ? "no label" : entry.getKey()) + " (" + entry.getValue() + ")")
                .toList();
    }

    private void frequencies() {
        if (!classes.paradigm().equals(Paradigms.SSVEP)) {
            return;
        }
        Map<String, String> hertz = new LinkedHashMap<>();
        classes.frequencies().forEach((name, frequency) -> hertz.put(name, Text.number(frequency)));
        if (hertz.isEmpty()) {
            classes.codes().keySet().forEach(name -> hertz.put(name, "HZ"));
            yaml.comment("frequencies: " + YamlLines.map(hertz));
            yaml.open.add("Fill in frequencies:, since the codes do not tell them. A class without one is rest.");
        } else {
            yaml.guess("The frequencies in Hz are taken from the codes.");
            yaml.add("frequencies: " + YamlLines.map(hertz));
        }
    }

    private void epoching() {
        double rate = survey.usual(RecordingSummary::rate);
        Paradigm.Defaults usual = classes.defaults();
        if (survey.usual(RecordingSummary::layout) == Recording.Layout.COVARIANCES) {
            yaml.add("filter: none");
            return;
        }
        if (Double.isNaN(rate)) {
            yaml.comment("rate: 250");
            yaml.open.add("Fill in rate:, since the files do not state their sampling rate.");
        }
        Set<Double> rates =
                survey.files().stream().map(RecordingSummary::rate).collect(Collectors.toCollection(TreeSet::new));
        if (rates.size() > 1 && !Double.isNaN(rate)) {
            yaml.comment("The files have "
                    + Text.list(rates.stream().map(Text::number).toList()) + " Hz.");
            yaml.add("resample: " + Text.number(rate));
        }
        double high = Double.isNaN(rate) ? usual.high() : Math.min(usual.high(), Math.floor(0.45 * rate));
        yaml.comment("The band in Hz. Write filter: none if the signal is filtered already.");
        yaml.add("filter: {type: butterworth, order: 4, band: [" + Text.number(usual.low()) + ", " + Text.number(high)
                + "]}");
        window(usual);
        if (rate >= 2 * usual.leastRate()) {
            yaml.add("decimate: " + (int) (rate / usual.leastRate()));
        }
    }

    private void window(Paradigm.Defaults usual) {
        boolean cut = survey.usual(RecordingSummary::layout) == Recording.Layout.TRIALS;
        double[] seconds = survey.files().stream()
                .mapToDouble(RecordingSummary::seconds)
                .sorted()
                .toArray();
        boolean even = survey.files().stream()
                        .map(RecordingSummary::samples)
                        .distinct()
                        .count()
                == 1;
        if (classesInPaths && !cut && Statistics.median(seconds) >= LONG_FILE_SECONDS) {
            yaml.guess("Each file is cut into trials, one every " + Text.number(PIECE_SECONDS)
                    + " s. Those of one file are alike, so trust only a score on other files.");
            yaml.add(window(0, Math.min(PIECE_SECONDS, seconds[0])));
            yaml.add("every: " + Text.number(PIECE_SECONDS));
        } else if (classesInPaths && !cut && !even && seconds[0] > 0) {
            yaml.comment(
                    "Each file is one trial, and is cut to the length of the shortest. In seconds from its first sample.");
            yaml.add(window(0, seconds[0]));
        } else if (cut || classesInPaths) {
            yaml.comment("The trials are cut already. To use a part, in seconds from the first sample:");
            yaml.comment(window(usual.start(), usual.end()));
        } else {
            double spacing = classes.paradigm().isEvoked()
                    ? Double.NaN
                    : new CueOrder(survey).room(classes.codes().values());
            boolean crowded = spacing < usual.end() && spacing >= usual.start() + SHORTEST_WINDOW_SECONDS;
            yaml.comment("In seconds from each event." + (crowded ? " It ends early, before the next cue." : ""));
            yaml.add(window(usual.start(), crowded ? spacing : usual.end()));
        }
    }

    private static String window(double start, double end) {
        return "window: [" + Text.number(start) + ", " + Text.number(Math.floor(100 * end + 1e-6) / 100) + "]";
    }

    private void channels() {
        List<String> shared = survey.sharedChannels();
        boolean same = survey.files().stream()
                        .map(RecordingSummary::montage)
                        .distinct()
                        .count()
                == 1;
        if (ChannelNames.isUnnamed(shared) && !shared.isEmpty()) {
            yaml.comment(
                    "The files do not name their channels. To name them, in their order: channel-names: [C3, Cz, C4]");
        }
        if (shared.isEmpty()) {
            yaml.open.add("Choose files with a common montage, since no EEG channel is in all of these.");
        } else {
            yaml.comment(same ? "All EEG channels are used. To choose some:" : "The EEG channels that every file has.");
            yaml.add((same ? "# " : "") + "channels: " + YamlLines.list(shared));
        }
    }
}
