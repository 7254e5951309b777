package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.bids.Bids;
import org.bcialign.formats.study.FilePattern.Match;
import org.bcialign.spi.InputException;

/** Finds what {@code files:} and {@code labels:} name. */
public final class StudyPaths {
    private StudyPaths() {}

    /** From patterns or BIDS folders, or from a map that gives each subject its own. */
    static List<Match> recordings(Setting files, Path folder) {
        if (!files.isMap()) {
            return files.texts().stream()
                    .flatMap(text -> files.check(() -> find(text, folder)).stream())
                    .toList();
        }
        List<Match> matches = new ArrayList<>();
        files.entries().forEach((subject, own) -> {
            if (own.isMap()) {
                own.entries()
                        .forEach((session, runs) -> recordings(runs, folder)
                                .forEach(match -> matches.add(
                                        match.with("subject", subject).with("session", session))));
            } else {
                recordings(own, folder).forEach(match -> matches.add(match.with("subject", subject)));
            }
        });
        return matches;
    }

    /** For each recording that has one, the file of labels whose placeholders agree with its own. */
    static Map<Path, Path> labels(Setting pattern, List<Match> recordings, Path folder) {
        Set<String> known = placeholders(recordings);
        List<Match> files = recordings(pattern, folder);
        if (!known.containsAll(placeholders(files))) {
            throw pattern.error("Use only the placeholders of files:, which are " + known + ".");
        }
        Map<Path, Path> labels = new HashMap<>();
        for (Match recording : recordings) {
            List<Match> own = files.stream()
                    .filter(file -> recording
                            .values()
                            .entrySet()
                            .containsAll(file.values().entrySet()))
                    .toList();
            if (own.size() > 1) {
                throw pattern.error(
                        "Both " + own.get(0).file() + " and " + own.get(1).file() + " fit " + recording.file()
                                + ". Tell them apart with a placeholder of files:.");
            }
            own.forEach(file -> labels.put(recording.file(), file.file()));
        }
        if (labels.isEmpty()) {
            throw pattern.error("No file of labels has the placeholders of a recording. Spell them as in files:.");
        }
        return labels;
    }

    static Set<String> placeholders(List<Match> matches) {
        return matches.stream()
                .flatMap(match -> match.values().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Empty if the folder is no BIDS data set. */
    public static List<Match> inBids(String path, Path folder) {
        return Bids.PLACES.stream()
                .flatMap(place -> new FilePattern(path + "/" + place).find(folder).stream())
                .flatMap(match ->
                        Bids.placeholders(match.file()).map(values -> new Match(match.file(), values)).stream())
                .toList();
    }

    private static List<Match> find(String text, Path folder) {
        FilePattern pattern = new FilePattern(text);
        return Optional.of(pattern.find(folder))
                .filter(found -> !found.isEmpty())
                .or(() -> Optional.of(inBids(text, folder)).filter(found -> !found.isEmpty()))
                .orElseThrow(() -> new InputException("No file matches " + pattern
                        + ". The path counts from the study file's folder, "
                        + folder.toAbsolutePath().normalize()
                        + ". `bcialign init FOLDER` works the path out."));
    }
}
