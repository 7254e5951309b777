package org.bcialign.workflow.init;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;

/**
 * The classes that a folder's events suggest.
 *
 * @param codes from each class's name to its code; empty if no two codes look like classes
 * @param reason why, as a sentence for the study file
 */
record ClassGuess(Paradigm paradigm, Map<String, String> codes, String reason) {
    /** Flashes follow one another faster than this, and cues more slowly. */
    private static final double FLASH_SPACING_SECONDS = 2;

    private static final double RARE = 2.5;
    private static final double ALIKE = 1.5;
    private static final int MAX_CLASSES = 12;
    private static final String NO_CUE =
            "|new segment/.*|boundary|response/.*|comment/.*|syncstatus/.*|768|78[1-6]|800|1023|3276\\d|327[78]\\d"
                    + "|(?!targetcode|stimuluscode=|event=)\\w+=\\d+";

    /** Codes whose meaning is fixed. Each is given as a class's name, a blank, and a pattern. */
    private record Convention(Paradigm paradigm, String reason, String... classes) {
        Optional<ClassGuess> find(Map<String, Long> counts) {
            Map<String, String> codes = new LinkedHashMap<>();
            for (String each : classes) {
                String[] parts = each.split(" ", 2);
                List<String> found = counts.keySet().stream()
                        .filter(code -> code.toLowerCase(Locale.ROOT).matches(parts[1]))
                        .toList();
                (found.size() == 1 ? Optional.of(found.get(0)) : stem(found, parts[1]))
                        .filter(code -> !codes.containsValue(code))
                        .ifPresent(code -> codes.put(parts[0], code));
            }
            return codes.size() < 2 ? Optional.empty() : Optional.of(new ClassGuess(paradigm, codes, reason));
        }

        /** MNE subdivides a condition after a slash, as in left/hit and left/miss. */
        private static Optional<String> stem(List<String> codes, String pattern) {
            List<String> heads = codes.stream()
                    .map(code -> code.substring(0, code.indexOf('/') + 1))
                    .distinct()
                    .toList();
            return heads.size() == 1 && heads.get(0).toLowerCase(Locale.ROOT).matches(pattern)
                    ? Optional.of(heads.get(0) + "*")
                    : Optional.empty();
        }
    }

    private static final List<Convention> CONVENTIONS = List.of(
            new Convention(Paradigms.ERP, "These are OpenViBE's codes for flashes.", "nontarget 33286", "target 33285"),
            new Convention(
                    Paradigms.ERP,
                    "The codes name their classes.",
                    "nontarget (.*/)?(non[-_ ]?target|standard)",
                    "target (.*/)?(target|deviant|oddball)"),
            new Convention(
                    Paradigms.MOTOR_IMAGERY,
                    "These are GDF's codes for cues.",
                    "left 769",
                    "right 770",
                    "feet 771",
                    "tongue 772"),
            new Convention(
                    Paradigms.MOTOR_IMAGERY,
                    "The codes name their classes.",
                    "left .*left.*",
                    "right .*right.*",
                    "feet .*(feet|foot).*",
                    "tongue .*tongue.*"),
            new Convention(
                    Paradigms.MOTOR_IMAGERY,
                    "In PhysioNet's runs 3, 4, 7, 8, 11 and 12, these are the left and the right fist.",
                    "left t1",
                    "right t2"));

    static ClassGuess of(Survey survey) {
        Map<String, Long> counts = survey.events();
        return CONVENTIONS.stream()
                .flatMap(convention -> convention.find(counts).stream())
                .findFirst()
                .orElseGet(() -> byCounts(survey, counts));
    }

    private static ClassGuess byCounts(Survey survey, Map<String, Long> counts) {
        List<String> cues = counts.keySet().stream()
                .filter(code -> counts.get(code) > survey.files().size()
                        && !code.toLowerCase(Locale.ROOT).matches(NO_CUE))
                .toList();
        List<String> commonest = cues.stream()
                .sorted(Comparator.comparing(counts::get).reversed())
                .toList();
        if (commonest.size() > 1
                && counts.get(commonest.get(0)) >= RARE * counts.get(commonest.get(1))
                && !(spacing(survey, commonest.get(0)) >= FLASH_SPACING_SECONDS)) {
            Map<String, String> codes = new LinkedHashMap<>(Map.of(Event.NONTARGET, commonest.get(0)));
            codes.put(Event.TARGET, commonest.get(1));
            return new ClassGuess(
                    Paradigms.ERP, codes, "A guess: the rarer of the two commonest events is taken for the target.");
        }
        // What happens in every trial is commoner than a cue, so the rarest group of like counts is the cues.
        List<String> alike = cues.stream()
                .map(one -> cues.stream()
                        .filter(other ->
                                counts.get(other) >= counts.get(one) && counts.get(other) <= ALIKE * counts.get(one))
                        .toList())
                .filter(group -> group.size() > 1 && group.size() <= MAX_CLASSES)
                .filter(group -> group.stream().mapToLong(counts::get).sum() * 4 >= counts.get(commonest.get(0)))
                .min(Comparator.comparingLong((List<String> group) ->
                        group.stream().mapToLong(counts::get).min().orElseThrow()))
                .orElse(cues.size() == 2 ? cues : List.of());
        Map<String, String> codes = new LinkedHashMap<>();
        alike.forEach(code -> codes.put(Text.parseNumber(code).isPresent() ? "class" + code : code, code));
        boolean rapid =
                !alike.isEmpty() && alike.stream().allMatch(code -> spacing(survey, code) < FLASH_SPACING_SECONDS);
        return new ClassGuess(
                rapid ? Paradigms.ERP : Paradigms.MOTOR_IMAGERY,
                codes,
                "A guess: these events are about equally common. Give them their real names.");
    }

    private static double spacing(Survey survey, String code) {
        return Statistics.median(survey.files().stream()
                .map(file -> file.events().get(code))
                .filter(Objects::nonNull)
                .mapToDouble(RecordingSummary.Tally::spacing)
                .filter(Double::isFinite)
                .toArray());
    }
}
