package org.bcialign.workflow.init;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.formats.recording.Gaps;
import org.bcialign.formats.study.FilePattern;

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
    static final int MAX_CLASSES = 12;
    private static final int FEW_CUES = 4;
    static final int MOST_CANDIDATES = 40;
    private static final double SLOWEST_FLICKER = 4;
    private static final double FASTEST_FLICKER = 70;
    private static final Pattern IN_HERTZ = Pattern.compile("(?i)(?<![\\d.])(\\d{1,2}(?:[.,p-]\\d{1,4})?)[._ ]?hz");
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<![\\d.])(\\d{1,2}(?:[.p]\\d+)?)\\D*$");
    private static final String BY_NAME = "The codes name their classes.";

    private static final String NO_CUE =
            "|(.*[^a-z])?(off|end|stop)([^a-z].*)?|0|-99|/muse/.*|time 0/.*|bad_.*|response/.*|comment/.*|syncstatus/.*|768|78[1-6]|800|1023|3276\\d|327[78]\\d"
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
                    BY_NAME,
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
                    BY_NAME,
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
        ClassGuess flickers = named(
                counts.keySet().stream().filter(IN_HERTZ.asPredicate()).toList(),
                Paradigms.SSVEP,
                "The codes name their frequencies.");
        if (!flickers.frequencies().isEmpty()) {
            return flickers;
        }
        return CONVENTIONS.stream()
                .flatMap(convention -> convention.find(counts).stream())
                .findFirst()
                .map(found ->
                        found.reason.equals(BY_NAME) && !found.paradigm.isEvoked() ? found.withPeers(survey) : found)
                .orElseGet(() -> byCounts(survey, counts).orFlicker(survey));
    }

    /** From the names of files or folders, in whatever letter case. */
    static ClassGuess ofPaths(Survey survey, List<String> labels) {
        Map<String, String> spellings =
                new TreeMap<>(Comparator.comparing(name -> FilePattern.naturalKey(name.toLowerCase(Locale.ROOT))));
        labels.forEach(label -> spellings.putIfAbsent(label, label));
        boolean evoked = labels.stream().anyMatch(label -> label.matches("(?i)non.?target"));
        return named(
                        List.copyOf(spellings.values()),
                        evoked ? Paradigms.ERP : Paradigms.MOTOR_IMAGERY,
                        "The classes are guessed from the paths, since the events show none.")
                .orFlicker(survey);
    }

    /** In Hz by class, if the codes hold them. A class without one is rest. */
    Map<String, Double> frequencies() {
        Map<String, Double> hertz = new LinkedHashMap<>();
        codes.forEach((name, code) -> Stream.of(IN_HERTZ, LAST_NUMBER)
                .flatMap(pattern -> pattern.matcher(code).results())
                .map(number -> Double.parseDouble(number.group(1).replaceAll("\\D", ".")))
                .findFirst()
                .ifPresent(frequency -> hertz.put(name, frequency)));
        boolean flickers = hertz.size() >= Math.max(2, codes.size() - 1)
                && Set.copyOf(hertz.values()).size() == hertz.size()
                && hertz.values().stream()
                        .allMatch(frequency -> frequency >= SLOWEST_FLICKER && frequency <= FASTEST_FLICKER);
        return flickers ? hertz : Map.of();
    }

    /** Those of SSVEP follow its frequencies. */
    Paradigm.Defaults defaults() {
        Map<String, Double> hertz = frequencies();
        return (paradigm.equals(Paradigms.SSVEP) && !hertz.isEmpty()
                        ? paradigm.withFrequencies(codes.keySet().stream()
                                .map(name -> hertz.getOrDefault(name, 0.0))
                                .toList())
                        : paradigm)
                .defaults();
    }

    /** SSVEP, if the folder is called so, or the codes hold numbers that only a frequency would be. */
    private ClassGuess orFlicker(Survey survey) {
        boolean called = Stream.concat(
                        Stream.of(String.valueOf(
                                survey.folder().toAbsolutePath().normalize().getFileName())),
                        survey.paths().stream().limit(1))
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains("ssvep"));
        boolean stated = frequencies().entrySet().stream()
                .anyMatch(each -> each.getValue() % 1 != 0
                        || IN_HERTZ.matcher(codes.get(each.getKey())).find());
        return called || stated ? new ClassGuess(Paradigms.SSVEP, codes, reason) : this;
    }

    private ClassGuess withPeers(Survey survey) {
        Map<String, String> all = new LinkedHashMap<>(codes);
        List<String> peers = cues(survey).stream()
                .filter(code -> !codes.containsValue(Event.knownAs(code, codes.values())) && !codes.containsKey(code))
                .filter(code -> codes.values().stream().allMatch(survey.events()::containsKey)
                        && new CueOrder(survey).isPeer(code, codes.values()))
                .toList();
        peers.forEach(code -> all.put(nameOf(code), code));
        return peers.isEmpty() || all.size() > MAX_CLASSES
                ? this
                : new ClassGuess(
                        paradigm, all, reason + " Trials of their own also start at " + Text.list(peers) + ".");
    }

    private static ClassGuess named(List<String> codes, Paradigm paradigm, String reason) {
        Map<String, String> byName = new LinkedHashMap<>();
        codes.forEach(code -> byName.put(nameOf(code), code));
        return new ClassGuess(paradigm, byName.size() < 2 ? Map.of() : byName, reason);
    }

    private static String nameOf(String code) {
        return Text.parseNumber(code).isPresent() ? "class" + code : code;
    }

    /**
     * The commonest codes that may be cues. Those that come only once in a file count if they are not in every file. A lone
     * 0 counts if it makes the second class.
     */
    private static List<String> cues(Survey survey) {
        Map<String, Long> counts = survey.events();
        List<String> possible = counts.keySet().stream()
                .filter(code -> !code.toLowerCase(Locale.ROOT).matches(NO_CUE) && !Gaps.isJoint(code))
                .sorted(Comparator.comparing(counts::get).reversed())
                .limit(MOST_CANDIDATES)
                .toList();
        List<String> frequent = possible.stream()
                .filter(code -> counts.get(code) > survey.files().size())
                .toList();
        List<String> cues = new ArrayList<>(
                frequent.isEmpty()
                        ? possible.stream()
                                .filter(code -> counts.get(code) > 1
                                        && !survey.files().stream()
                                                .allMatch(file -> file.events().containsKey(code)))
                                .toList()
                        : frequent);

        if (counts.containsKey("0")
                && (cues.size() == 1 || counts.get("0") > survey.files().size())) {
            cues.add("0");
        }
        return counts.keySet().stream().filter(cues::contains).toList();
    }

    private static ClassGuess byCounts(Survey survey, Map<String, Long> counts) {
        List<String> cues = cues(survey);
        CueOrder order = new CueOrder(survey);
        List<String> commonest = cues.stream()
                .sorted(Comparator.comparing(counts::get).reversed())
                .toList();
        if (commonest.size() > 1
                && counts.get(commonest.get(0)) >= RARE * counts.get(commonest.get(1))
                && !(order.spacing(List.of(commonest.get(0))) >= FLASH_SPACING_SECONDS)) {
            Map<String, String> codes = new LinkedHashMap<>(Map.of(Event.NONTARGET, commonest.get(0)));
            codes.put(Event.TARGET, commonest.get(1));
            return new ClassGuess(
                    Paradigms.ERP,
                    codes,
                    "The classes are a guess: the rarer of the two commonest events is taken for the target.");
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
                .orElse(cues.size() <= FEW_CUES ? commonest.stream().limit(2).toList() : List.of());
        List<String> classes = cues.stream()
                .filter(code -> alike.contains(code) || (!alike.isEmpty() && order.isPeer(code, alike)))
                .toList();
        boolean rapid = !alike.isEmpty()
                && alike.stream().allMatch(code -> order.spacing(List.of(code)) < FLASH_SPACING_SECONDS);
        return named(
                classes.size() > MAX_CLASSES ? alike : classes,
                rapid ? Paradigms.ERP : Paradigms.MOTOR_IMAGERY,
                "The classes are a guess from the counts and the order of the events. Give them their real names.");
    }

    /** Whether the codes have a fixed meaning, or say it themselves. */
    boolean isCertain() {
        return !reason.contains("guess");
    }
}
