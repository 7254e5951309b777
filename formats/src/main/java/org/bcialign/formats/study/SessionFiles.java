package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.recording.mat.MatSessions;

/** The runs of one session of one subject, in order. */
public record SessionFiles(String subject, String session, List<Path> files) {
    static List<SessionFiles> find(Section study, List<FilePattern.Match> all) {
        Setting files = study.require("files", "data/{subject}/{run}.edf");
        Map<String, Setting> select = study.find("select").map(Setting::entries).orElse(Map.of());
        List<FilePattern.Match> matches = new ArrayList<>(all);
        Set<String> placeholders = StudyPaths.placeholders(all);
        select.forEach((name, wanted) -> {
            if (!placeholders.contains(name)) {
                throw wanted.error(Text.unknown("placeholder", name, placeholders));
            }
            Set<String> kept = selected(all, name, wanted);
            matches.removeIf(match -> !kept.contains(match.values().get(name)));
        });
        if (matches.isEmpty()) {
            throw files.error("No file is left by select:. Loosen it.");
        }
        List<String> within = MatSessions.names(ReadOptions.of(study));
        if (!within.isEmpty() && placeholders.contains("session")) {
            throw files.error("Both {session} and sessions under mat: name the sessions. Keep one.");
        }
        Map<List<String>, Set<Path>> sessions = new LinkedHashMap<>();
        for (FilePattern.Match match : matches) {
            List<String> key = List.of(
                    match.values().getOrDefault("subject", "1"), match.values().getOrDefault("session", ""));
            sessions.computeIfAbsent(key, unused -> new LinkedHashSet<>()).add(match.file());
        }
        return sessions.entrySet().stream()
                .flatMap(entry -> (within.isEmpty() ? List.of(entry.getKey().get(1)) : within)
                        .stream()
                                .map(name ->
                                        new SessionFiles(entry.getKey().get(0), name, List.copyOf(entry.getValue()))))
                .toList();
    }

    /** The values that a selection names. A number also selects its forms with leading zeros, if none is exact. */
    private static Set<String> selected(List<FilePattern.Match> matches, String name, Setting wanted) {
        Set<String> present = matches.stream()
                .map(match -> match.values().get(name))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> kept = new HashSet<>();
        for (String value : wanted.texts()) {
            List<String> same = present.contains(value)
                    ? List.of(value)
                    : present.stream()
                            .filter(other -> Event.normalise(other).equals(Event.normalise(value)))
                            .toList();
            if (same.isEmpty()) {
                throw wanted.error("No file has '" + value + "' there. They have " + Text.list(present) + ".");
            }
            kept.addAll(same);
        }
        return kept;
    }
}
