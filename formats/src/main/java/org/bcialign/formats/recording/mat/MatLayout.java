package org.bcialign.formats.recording.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;

/**
 * Which variables of a MAT-file hold what: the {@code mat:} key of a study file.
 *
 * @param variables by key: the data under "trials", "signal", "covariances" or "struct", and what goes with it
 * @param axes "channel", "sample" and, for cut trials, "trial", in the array's order
 */
public record MatLayout(Map<String, String> variables, List<String> axes) {
    static final List<String> TRIAL_AXES = List.of("channel", "sample", "trial");
    static final List<String> SIGNAL_AXES = List.of("channel", "sample");

    private static final List<String> KINDS = List.of("trials", "signal", "covariances", "struct");
    private static final Map<String, List<String>> KEYS = Map.of(
            "trials", List.of("trials", "axes", "labels", "rate", "channels", "sessions"),
            "signal", List.of("signal", "axes", "triggers", "events", "labels", "rate", "channels"),
            "covariances", List.of("covariances", "axes", "labels", "channels", "sessions"),
            "struct", List.of("struct"));

    public static MatLayout parse(Setting setting) {
        Section all = setting.section(KINDS.stream()
                .flatMap(kind -> KEYS.get(kind).stream())
                .distinct()
                .toList());
        List<String> kinds = KINDS.stream().filter(all.entries()::containsKey).toList();
        boolean fits = kinds.size() == 1
                && KEYS.get(kinds.get(0)).containsAll(all.entries().keySet());
        if (!fits
                || (kinds.contains("signal")
                        && all.find("events").isPresent() != all.find("labels").isPresent())
                || (all.find("events").isPresent() && all.find("triggers").isPresent())) {
            throw setting.error(
                    "Name either cut trials with their labels, as in {trials: X, labels: y}, or a continuous"
                            + " signal with its triggers, as in {signal: X, triggers: trig}. The other forms are {signal: X,"
                            + " events: positions, labels: y}, {covariances: C, labels: y} and {struct: EEG}.");
        }
        List<String> usual = switch (kinds.get(0)) {
            case "signal" -> SIGNAL_AXES;
            case "covariances" -> List.of("channel", "channel", "trial");
            default -> TRIAL_AXES;
        };
        List<String> axes = all.find("axes")
                .map(list -> list.items().stream()
                        .map(axis -> axis.oneOf("channel", "sample", "trial"))
                        .toList())
                .orElse(usual);
        if (!axes.stream().sorted().toList().equals(usual)) {
            throw setting.error("axes must name each of " + Text.list(usual) + " once, in the array's order.");
        }
        all.find("sessions").ifPresent(sessions -> sessions.entries().values().forEach(Setting::text));
        Map<String, String> variables = new LinkedHashMap<>();
        KEYS.get(kinds.get(0)).stream()
                .filter(key -> !key.equals("axes") && !key.equals("sessions"))
                .forEach(key -> all.find(key).ifPresent(value -> variables.put(key, value.text())));
        return new MatLayout(variables, axes);
    }

    String kind() {
        return KINDS.stream().filter(variables::containsKey).findFirst().orElseThrow();
    }

    String data() {
        return variables.get(kind());
    }

    Optional<String> find(String key) {
        return Optional.ofNullable(variables.get(key));
    }

    /** As a study file writes it. */
    @Override
    public String toString() {
        List<String> entries = new ArrayList<>();
        variables.forEach(
                (key, name) -> entries.add(key + ": " + (name.matches("[\\w.]+") ? name : Setting.quote(name))));
        if (!kind().equals("struct")) {
            entries.add(1, "axes: " + axes);
        }
        return "mat: {" + String.join(", ", entries) + "}";
    }
}
