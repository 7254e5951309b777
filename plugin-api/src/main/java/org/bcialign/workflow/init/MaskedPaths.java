package org.bcialign.workflow.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Paths with a sign in place of each date and each class, so that neither can be taken for a person.
 *
 * @param masked with {@link #DATE}, {@link #CLASS}, and * for a time of day or a second mention
 * @param dates each path's first; empty if it has none
 * @param classes each path's; empty if it has none
 */
record MaskedPaths(List<String> masked, List<String> dates, List<String> classes) {
    static final String DATE = "\ue000";
    static final String CLASS = "\ue001";

    private static final String MONTH_NAME =
            "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
                    + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
    private static final String YEAR = "(?:19[89]|20[0-4])\\d";
    private static final String MONTH = "(?:0[1-9]|1[0-2])";
    private static final String DAY = "(?:0[1-9]|[12]\\d|3[01])";
    private static final String SHORT = "(?:[0-2]?\\d|3[01])";
    private static final String TIME =
            "(?:[01]\\d|2[0-3])[-_.:h]?[0-5]\\d(?:[-_.:m]?[0-5]\\d(?:\\.\\d{1,6}|\\d{3})?)?(?!\\d)";

    /** Group 1 is a date, which a time may follow. The rest are a Unix time, and a time of day that stands alone. */
    private static final Pattern WHEN = Pattern.compile("(?i)(?<!\\d)(?:("
            + String.join(
                    "|",
                    YEAR + "[-_./ ]" + SHORT + "[-_./ ]" + SHORT,
                    YEAR + MONTH + DAY,
                    SHORT + "[-_. ]" + SHORT + "[-_. ]" + YEAR,
                    "(?<!\\p{L})(?:" + DAY + MONTH + "|" + MONTH + DAY + ")" + YEAR,
                    "(?<!\\p{L})(?:" + YEAR + "[-_ ]?|" + SHORT + "[-_ ]?)" + MONTH_NAME + "(?!\\p{L})(?:[-_ ]?(?:"
                            + YEAR + "|\\d\\d))?",
                    "(?<!\\p{L})" + MONTH_NAME + "[-_ ]?(?:\\d\\d(?:[-_, ]{1,2}" + YEAR + ")?|\\d[-_, ]{1,2}" + YEAR
                            + ")",
                    "(?<![\\p{L}\\d])\\d\\d[-.]" + MONTH + "[-.]\\d\\d",
                    "(?<!\\p{L})[12]\\d" + MONTH + DAY)
            + ")(?:[-_T ]{0,2}" + TIME
            + "|(?!\\d))|1\\d{9}(?:\\d{3}|\\.\\d+)?(?!\\d)|(?<!\\p{L})[0-2]\\d[-.:h][0-5]\\d[-.:m][0-5]\\d(?!\\d))");

    private static final String WORD =
            "(?:left|right|up|down|forwards?|backwards?|both|hands?|fists?|arms?|feet|foot|legs?|tongue"
                    + "|rest(?:ing)?|relax(?:ed|ing)?|neutral|none|idle|baseline|eyes?|open(?:ed)?|closed?|blink(?:s|ing)?|clench"
                    + "|(?:non[-_ ]?)?target|focus(?:ed)?|concentrat(?:ed|ing|ion)|push|pull|move|\\d{1,2}(?:[.,p-]\\d{1,2})?[._ ]?hz)";

    /** What people call their classes, in one or more words. */
    private static final Pattern CLASS_WORDS =
            Pattern.compile("(?i)(?<!\\p{L})" + WORD + "(?:[-_ ]?" + WORD + "){0,3}(?!\\p{L})");

    private static final Pattern FOLDER = Pattern.compile("[^/]+(?=/)");

    static MaskedPaths of(List<String> paths, boolean findClasses) {
        List<Optional<MatchResult>> classes =
                findClasses ? classes(paths) : Collections.nCopies(paths.size(), Optional.empty());
        List<String> masked = new ArrayList<>();
        List<String> dates = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            String path = paths.get(i);
            String rest = classes.get(i)
                    .map(found -> path.substring(0, found.start())
                            + CLASS
                            + Pattern.compile("(?i)(?<!\\p{L})" + Pattern.quote(found.group()) + "(?!\\p{L})")
                                    .matcher(path.substring(found.end()))
                                    .replaceAll("*"))
                    .orElse(path);
            dates.add(WHEN.matcher(rest)
                    .results()
                    .map(when -> when.group(1))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(""));
            masked.add(WHEN.matcher(rest).replaceAll(MaskedPaths::sign));
        }
        return new MaskedPaths(
                masked,
                dates,
                classes.stream()
                        .map(found -> found.map(MatchResult::group).orElse(""))
                        .toList());
    }

    boolean hasClasses() {
        return classes.stream().anyMatch(name -> !name.isEmpty());
    }

    private static String sign(MatchResult when) {
        if (when.group(1) == null || when.group().contains("/")) {
            return when.group().replaceAll("[^/]+", "*");
        }
        // The separator before the time stays, to keep the two apart in a pattern.
        return DATE + when.group().substring(when.group(1).length()).replaceFirst("\\d.*", "*");
    }

    /** The first level of folders that are mostly named after classes, or else such words in the files' names. */
    private static List<Optional<MatchResult>> classes(List<String> paths) {
        List<List<MatchResult>> folders = paths.stream()
                .map(path -> FOLDER.matcher(path).results().toList())
                .toList();
        List<List<MatchResult>> words = paths.stream()
                .map(path -> CLASS_WORDS
                        .matcher(path)
                        .region(path.lastIndexOf('/') + 1, path.length())
                        .results()
                        .toList())
                .toList();
        return Stream.of(folders, words)
                .flatMap(parts -> IntStream.range(
                                0, parts.stream().mapToInt(List::size).max().orElse(0))
                        .mapToObj(place -> parts.stream()
                                .map(own -> own.stream().skip(place).findFirst())
                                .toList()))
                .filter(MaskedPaths::areClasses)
                .findFirst()
                .orElse(Collections.nCopies(paths.size(), Optional.empty()));
    }

    private static boolean areClasses(List<Optional<MatchResult>> parts) {
        List<String> present = parts.stream()
                .flatMap(Optional::stream)
                .map(part -> part.group().toLowerCase(Locale.ROOT))
                .toList();
        Set<String> names = Set.copyOf(present);
        List<String> words = names.stream()
                .flatMap(name -> CLASS_WORDS.matcher(name).results().limit(1))
                .map(MatchResult::group)
                .toList();
        return 3 * present.size() > 2 * parts.size()
                && names.size() > 1
                && names.size() <= ClassGuess.MAX_CLASSES
                && 2 * words.size() >= names.size()
                && Set.copyOf(words).size() == words.size();
    }
}
