package org.bcialign.formats.mat;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Section;
import org.bcialign.formats.io.Setting;

/**
 * Which variables of a MAT-file hold what: the {@code mat:} key of a study file.
 *
 * @param axes "channel", "sample" and, for cut trials, "trial", in the array's order
 * @param marks the labels of cut trials, or the trigger code of each sample of a continuous signal
 */
public record MatLayout(
        String data, List<String> axes, Optional<String> marks, Optional<String> rate, Optional<String> channels) {
    private static final List<String> KEYS =
            List.of("trials", "signal", "axes", "labels", "triggers", "rate", "channels");

    public static MatLayout parse(Setting setting) {
        Section mat = setting.section(KEYS);
        boolean cut = mat.find("trials").isPresent();
        if (cut == mat.find("signal").isPresent()
                || mat.find(cut ? "triggers" : "labels").isPresent()) {
            throw setting.error(
                    "Name either cut trials with their labels, as in {trials: X, labels: y}, or a continuous signal with its triggers, as in {signal: X, triggers: trig}.");
        }
        List<String> usual = cut ? List.of("channel", "sample", "trial") : List.of("channel", "sample");
        List<String> axes = mat.find("axes")
                .map(list -> list.items().stream()
                        .map(axis -> axis.oneOf("channel", "sample", "trial"))
                        .toList())
                .orElse(usual);
        if (axes.size() != usual.size() || !axes.containsAll(usual)) {
            throw setting.error("axes must name each of " + Text.list(usual) + " once, in the array's order.");
        }
        return new MatLayout(
                mat.entries().get(cut ? "trials" : "signal").text(),
                axes,
                mat.find(cut ? "labels" : "triggers").map(Setting::text),
                mat.find("rate").map(Setting::text),
                mat.find("channels").map(Setting::text));
    }

    boolean isCut() {
        return axes.size() == 3;
    }
}
