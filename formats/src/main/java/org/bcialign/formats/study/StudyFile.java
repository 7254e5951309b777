package org.bcialign.formats.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.csv.PlainColumns;
import org.bcialign.formats.recording.mat.MatLayout;
import org.bcialign.spi.InputException;

/**
 * A study file, checked, with its recordings found but not yet read.
 *
 * @param channels those to use; empty for every EEG channel of the first recording
 * @param resample the rate to bring every recording to; empty for that of the first
 * @param flashInterval in a speller, the seconds from one flash to the next, for files whose own times do not tell
 */
public record StudyFile(
        Path path,
        Paradigm paradigm,
        List<SessionFiles> sessions,
        ReadOptions reading,
        List<String> channels,
        Optional<Double> resample,
        FilterDesign filter,
        Epoching epoching,
        Cues cues,
        Optional<Double> flashInterval) {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "paradigm",
                            "files",
                            "select",
                            "channels",
                            "resample",
                            "classes",
                            "unlabelled",
                            "labels",
                            "reject",
                            "rest",
                            "filter",
                            "window",
                            "decimate",
                            "frequencies",
                            "flash-interval",
                            "every"),
                    ReadOptions.KEYS.stream())
            .toList();
    private static final double LONGEST_FLASH_INTERVAL = 10;
    private static final Pattern INDENT = Pattern.compile("(?m)^[ \t]+");
    private static final Pattern QUOTED_PATH = Pattern.compile("\"[^\"\\n]{0,4096}\\.\\w{2,4}\"");

    public static StudyFile read(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException("This is a folder. `bcialign init " + path + "` writes a study file for it.");
            }
            Section study = Setting.parse(tidied(TextFiles.read(path, Limits.SETTINGS_BYTES)))
                    .section(KEYS);
            study.require("paradigm", "motor-imagery");
            Epoching epoching = epoching(study);
            FilterDesign filter =
                    filter(study.require("filter", "{type: butterworth, order: 4, band: [8, 30]}, or filter: none"));
            study.find("mat").ifPresent(MatLayout::parse);
            study.find("rate").ifPresent(Setting::positive);
            ReadOptions reading = ReadOptions.of(study).forCodesOf(epoching);
            reading.triggerChannel();
            reading.triggerMask();
            study.find("csv")
                    .ifPresent(csv ->
                            csv.section(PlainColumns.KEYS).entries().values().forEach(Setting::texts));
            Path folder = Objects.requireNonNullElse(path.getParent(), Path.of("."));
            List<FilePattern.Match> files =
                    StudyPaths.recordings(study.require("files", "data/{subject}/{run}.edf"), folder);
            return new StudyFile(
                    path,
                    paradigm(study, epoching.classes().names()),
                    SessionFiles.find(study, files),
                    reading,
                    study.find("channels").map(StudyFile::channels).orElse(List.of()),
                    study.find("resample").map(Setting::positive),
                    filter,
                    epoching,
                    cues(study, epoching, files, folder),
                    study.find("flash-interval").map(StudyFile::flashInterval));
        } catch (InputException e) {
            throw e.in(path);
        }
    }

    public List<String> subjects() {
        return sessions.stream().map(SessionFiles::subject).distinct().toList();
    }

    public StudyFile without(Collection<String> excluded) {
        for (String subject : excluded) {
            if (!subjects().contains(subject)) {
                throw new InputException("It has no subject '" + subject + "'. It has " + Text.list(subjects()) + ".")
                        .in(path);
            }
        }
        List<SessionFiles> kept = sessions.stream()
                .filter(session -> !excluded.contains(session.subject()))
                .toList();
        if (kept.isEmpty()) {
            throw new InputException("Every subject is excluded. Keep at least one.").in(path);
        }
        return new StudyFile(path, paradigm, kept, reading, channels, resample, filter, epoching, cues, flashInterval);
    }

    /** The study file, its recordings and their labels, none of which an output may replace. */
    public List<Path> inputs() {
        return Stream.of(
                        Stream.of(path),
                        sessions.stream().flatMap(session -> session.files().stream()),
                        cues.labelFiles().values().stream())
                .flatMap(paths -> paths)
                .toList();
    }

    /** Undoes what word processors and Windows habits do to YAML, and keeps the lines where they are. */
    private static String tidied(String text) {
        String plain = text.replace('\u00a0', ' ').replaceAll("[\u201c\u201d\u201e]", "\"");
        plain = INDENT.matcher(plain).replaceAll(indent -> indent.group().replace("\t", "    "));
        // Within double quotes, YAML would take the backslashes of a path for escapes.
        return QUOTED_PATH
                .matcher(plain)
                .replaceAll(path -> Matcher.quoteReplacement(path.group().replace('\\', '/')));
    }

    /** A class without a frequency is rest. */
    private static Paradigm paradigm(Section study, List<String> classes) {
        Setting name = study.require("paradigm", "motor-imagery");
        Paradigm paradigm = name.check(() -> Paradigms.named(name.text()));
        if (study.find("frequencies").isEmpty() && !name.text().equalsIgnoreCase(Paradigms.SSVEP.name())) {
            return paradigm;
        }
        Setting given = study.require("frequencies", "{" + classes.get(0) + ": 13, " + classes.get(1) + ": 17}");
        Map<String, Setting> byClass = given.entries();
        byClass.forEach((key, value) -> {
            if (!classes.contains(key)) {
                throw value.error(Text.unknown("class", key, classes));
            }
        });
        return given.check(() -> paradigm.withFrequencies(classes.stream()
                .map(each -> byClass.containsKey(each) ? byClass.get(each).positive() : 0)
                .toList()));
    }

    private static double flashInterval(Setting setting) {
        if (setting.positive() > LONGEST_FLASH_INTERVAL) {
            throw setting.error("Give it in seconds, as in 0.125 for 125 ms.");
        }
        return setting.positive();
    }

    private static Cues cues(Section study, Epoching epoching, List<FilePattern.Match> files, Path folder) {
        Optional<Setting> labels = study.find("labels");
        Optional<Section> detailed = labels.filter(Setting::isMap).map(map -> map.section(List.of("files", "name")));
        Set<String> reject = study.find("reject").map(Setting::texts).orElse(List.of()).stream()
                .map(Event::normalise)
                .collect(Collectors.toSet());
        if (reject.stream().anyMatch(code -> epoching.labelOf(code).isPresent())) {
            throw study.require("reject", "1023")
                    .error("Give the code that marks a trial as rejected, such as 1023, and no cue's own.");
        }
        return new Cues(
                epoching,
                detailed.map(section -> section.require("files", "labels/{subject}.mat"))
                        .or(() -> labels)
                        .map(pattern -> StudyPaths.labels(pattern, files, folder))
                        .orElse(Map.of()),
                detailed.flatMap(section -> section.find("name")).map(Setting::text),
                reject,
                FileClasses.of(study, epoching, files));
    }

    private static List<String> channels(Setting setting) {
        List<String> names = setting.texts();
        if (names.stream().map(ChannelNames::key).distinct().count() < names.size()) {
            throw setting.error("A channel is named twice. Name each once.");
        }
        return names;
    }

    private static Epoching epoching(Section study) {
        Setting classes = study.require("classes", "{left: T1, right: T2}");
        Map<String, List<String>> codes = new LinkedHashMap<>();
        classes.entries().forEach((name, value) -> codes.put(name, value.texts()));
        ClassCodes classCodes = classes.check(() -> ClassCodes.of(codes));
        Optional<Epoching.Rest> rest = study.find("rest").map(setting -> {
            Section section = setting.section(List.of("event", "window"));
            String code = Event.normalise(section.require("event", "T0").text());
            if (classCodes.codes().containsKey(code)) {
                throw setting.error("The code " + code + " belongs to a class. Give rest an event of its own.");
            }
            return new Epoching.Rest(code, window(section.require("window", "[1, 4]")));
        });
        Optional<Window> window = study.find("window").map(StudyFile::window);
        Optional<Setting> decimate = study.find("decimate");
        return decimate.orElse(classes)
                .check(() -> new Epoching(
                        classCodes, window, decimate.map(Setting::integer).orElse(1), rest, Set.of()))
                .withUnlabelled(study.find("unlabelled").map(Setting::texts).orElse(List.of()));
    }

    private static Window window(Setting setting) {
        List<Setting> ends = setting.pair("[0.5, 3.5]");
        return setting.check(() -> new Window(ends.get(0).number(), ends.get(1).number()));
    }

    private static FilterDesign filter(Setting setting) {
        if (setting.isScalar()) {
            if (!setting.text().equalsIgnoreCase("none")) {
                throw setting.error("Write none, or a filter as in {type: butterworth, order: 4, band: [8, 30]}.");
            }
            return FilterDesign.NONE;
        }
        Section filter = setting.section(List.of("type", "order", "band", "zero-phase"));
        String type = filter.require("type", "butterworth").oneOf("fir", "butterworth");
        List<Setting> band = filter.require("band", "[8, 30]").pair("[8, 30]");
        return setting.check(() -> new FilterDesign(
                type.equals("fir") ? FilterDesign.Type.FIR : FilterDesign.Type.BUTTERWORTH,
                filter.require("order", "4").integer(),
                band.get(0).number(),
                band.get(1).text().matches("(?i)\\.?inf")
                        ? Double.POSITIVE_INFINITY
                        : band.get(1).number(),
                filter.find("zero-phase").map(Setting::flag).orElse(false)));
    }
}
