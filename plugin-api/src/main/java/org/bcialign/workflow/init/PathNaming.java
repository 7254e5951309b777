package org.bcialign.workflow.init;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.formats.study.FileClasses;

/**
 * Which part of the paths is the subject, which the session, the class and the run.
 *
 * @param pattern one with placeholders for all the paths, if they are built alike
 * @param owners one for each path
 * @param named whether the paths call their subjects so, as sub-01 does
 */
record PathNaming(Optional<String> pattern, List<Owner> owners, boolean named) {
    /** The subject of files whose names tell none. */
    static final String NOBODY = "1";

    private static final String SIGNS = "*" + MaskedPaths.DATE + MaskedPaths.CLASS;

    /** From the finest division of a path into parts to the coarsest. */
    private static final List<Pattern> DIVISIONS = List.of(
            Pattern.compile("(?<![\\p{L}\\d])\\d+[TE](?![\\p{L}\\d])|\\p{L}*\\d+|\\p{L}+|."),
            Pattern.compile("[^-/_. " + SIGNS + "]+|."),
            Pattern.compile("\\.[^./]*$|[^/]+?(?=/|\\.[^./]*$|$)|/"));

    private static final Pattern BCI2000 = Pattern.compile("(?:.*/)?([^/]+)S(\\d{3})R\\d{2}\\.dat");

    /** B0101T.gdf is subject 1, session 1 of data set IV 2b. */
    private static final Pattern COMPETITION_2B = Pattern.compile("(?:.*/)?(B\\d{2})(\\d{2}[TE])\\.gdf");

    private static final String SUBJECT =
            "(sub|subj|subject|participant|patient|user|p|pp|vp)[-_ ]?\\d+|sub-\\w+|subject[a-z]";
    private static final String SESSION =
            "(ses|sess|session|day|visit)[-_ ]?\\d+|ses-\\w+|\\d*[te]|train(ing)?|test|eval(uation)?|pre|post";
    private static final String RUN = "(r|run|block|part|trial|rec|recording|take)[-_ ]?\\d+";
    private static final Pattern SUBJECT_WORD =
            Pattern.compile("(?i)(?<!\\p{L})(?:sub|subj|subject|participant|patient|user|vp)[-_ ]?\\d+");
    private static final Pattern NO_PERSON =
            Pattern.compile("(?i)[" + SIGNS + "]|(?<!\\p{L})(?:" + RUN + ")|\\(\\d+\\)|(?<=.)(?:\\.fif)?\\.[^.]*$");

    /**
     * Whose a file is.
     *
     * @param session empty if the path names none
     * @param label its class; empty if the path names none
     */
    record Owner(String subject, String session, String label) {
        static Owner of(Map<String, String> values) {
            return new Owner(
                    values.getOrDefault("subject", NOBODY),
                    values.getOrDefault("session", ""),
                    values.getOrDefault(FileClasses.PLACEHOLDER, ""));
        }
    }

    /** Classes are looked for only where the events give none. */
    static PathNaming of(List<String> paths, boolean findClasses) {
        List<Owner> known = paths.stream()
                .flatMap(path -> Stream.of(BCI2000, COMPETITION_2B)
                        .map(pattern -> pattern.matcher(path))
                        .filter(Matcher::matches))
                .map(parts -> new Owner(parts.group(1), parts.group(2), ""))
                .toList();
        if (known.size() == paths.size()) {
            return new PathNaming(Optional.empty(), known, true);
        }
        MaskedPaths masked = MaskedPaths.of(paths, findClasses);
        return DIVISIONS.stream()
                .map(division -> masked.masked().stream()
                        .map(path -> division.matcher(path)
                                .results()
                                .map(MatchResult::group)
                                .toList())
                        .toList())
                .filter(rows -> rows.stream().map(List::size).distinct().count() == 1)
                .map(rows -> IntStream.range(0, rows.get(0).size())
                        .mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
                        .toList())
                .filter(PathNaming::lineUp)
                .map(columns -> aligned(columns, masked, findClasses))
                .findFirst()
                .orElseGet(() -> unaligned(masked));
    }

    /** A part that varies may be no separator, and may hold no date, class, or subject among other words. */
    private static boolean lineUp(List<List<String>> columns) {
        return columns.stream()
                .filter(PathNaming::varies)
                .flatMap(List::stream)
                .noneMatch(part -> part.matches("[^\\p{L}\\d]|.*[" + SIGNS + "].*|(?i).*[-_ ](" + RUN + ")")
                        || SUBJECT_WORD
                                .matcher(part)
                                .results()
                                .anyMatch(word -> part.substring(word.end()).matches("[-_ ].*")));
    }

    private static boolean varies(List<String> column) {
        return column.stream().anyMatch(part -> !part.equals(column.get(0)));
    }

    private static PathNaming aligned(List<List<String>> columns, MaskedPaths paths, boolean findClasses) {
        Map<List<String>, String> roles = calledRoles(columns);
        boolean named = roles.containsValue("subject");
        addGuessedRoles(roles, columns, paths, findClasses);
        Map<String, List<String>> values = new HashMap<>(Map.of(FileClasses.PLACEHOLDER, paths.classes()));
        StringBuilder pattern = new StringBuilder();
        for (List<String> column : columns) {
            String role = roles.get(column);
            String prefix = column.get(0).replaceFirst("\\d+$", "");
            // The R of R04 stays in the pattern, where it keeps {subject} and {run} apart.
            String kept = role != null
                            && !role.matches("subject|class")
                            && column.stream().allMatch(part -> part.matches(Pattern.quote(prefix) + "\\d+"))
                    ? prefix
                    : "";
            pattern.append(role == null ? column.get(0) : kept + (role.isEmpty() ? "*" : "{" + role + "}"));
            if (role != null) {
                values.put(
                        role,
                        column.stream()
                                .map(part -> part.substring(kept.length()))
                                .toList());
            }
        }
        List<Owner> owners = IntStream.range(0, paths.masked().size())
                .mapToObj(i -> Owner.of(values.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().get(i)))))
                .toList();
        List<Owner> dated = withDates(owners, paths);
        String text = pattern.toString()
                .replace(MaskedPaths.CLASS, "{" + FileClasses.PLACEHOLDER + "}")
                .replaceFirst(MaskedPaths.DATE, dated.equals(owners) ? "*" : "{session}")
                .replace(MaskedPaths.DATE, "*");
        return new PathNaming(Optional.of(text), dated, named);
    }

    private static Map<List<String>, String> calledRoles(List<List<String>> columns) {
        int[] subjects = IntStream.range(0, columns.size())
                .filter(i -> isCalled(columns, i, SUBJECT))
                .toArray();
        int onlySubject =
                subjects.length == 1 && isCalled(columns, subjects[0], SUBJECT_WORD.pattern()) ? subjects[0] : -1;
        Map<List<String>, String> roles = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            String role = isCalled(columns, i, SUBJECT)
                    ? "subject"
                    : isCalled(columns, i, SESSION) ? "session" : isCalled(columns, i, RUN) ? "run" : "";
            // Files that are all called subject1 are one person's, whatever else varies.
            if ((varies(columns.get(i)) && !role.isEmpty()) || i == onlySubject) {
                roles.putIfAbsent(columns.get(i), roles.containsValue(role) ? "" : role);
            }
        }
        return roles;
    }

    /** Of the parts that do not call themselves anything, the first is the subject, and a folder below it a session. */
    private static void addGuessedRoles(
            Map<List<String>, String> roles, List<List<String>> columns, MaskedPaths paths, boolean findClasses) {
        int lastSlash = columns.stream().map(column -> column.get(0)).toList().lastIndexOf("/");
        for (int i = 0; i < columns.size(); i++) {
            List<String> column = columns.get(i);
            String role = i < lastSlash ? "session" : "run";
            if (!roles.containsValue("subject") && maybeSubject(column, paths, i < lastSlash)) {
                role = "subject";
            } else if (findClasses
                    && !paths.hasClasses()
                    && Set.copyOf(column).size() <= ClassGuess.MAX_CLASSES
                    && column.stream().allMatch(part -> part.matches("\\p{L}+"))) {
                role = FileClasses.PLACEHOLDER;
            }
            if (varies(column)) {
                roles.putIfAbsent(column, roles.containsValue(role) ? "" : role);
            }
        }
    }

    /** Where a file is of one class, its number counts trials, and a person has files of several classes. */
    private static boolean maybeSubject(List<String> column, MaskedPaths paths, boolean isFolder) {
        if (!paths.hasClasses()) {
            return true;
        }
        List<String> labels = paths.classes();
        long pairs = IntStream.range(0, column.size())
                .mapToObj(i -> List.of(column.get(i), labels.get(i)))
                .distinct()
                .count();
        return (isFolder || !column.get(0).matches("\\d+"))
                && 2 * pairs > 3L * Set.copyOf(column).size();
    }

    /** By itself, as ses2 is, or with the two parts before it, as the 2 of ses-2 is. */
    private static boolean isCalled(List<List<String>> columns, int i, String regex) {
        String before =
                i < 2 ? "" : columns.get(i - 2).get(0) + columns.get(i - 1).get(0);
        Predicate<String> fits = part -> part.toLowerCase(Locale.ROOT).matches(regex)
                || (before + part).toLowerCase(Locale.ROOT).matches(regex);
        // One file that is named otherwise, as a pilot's is, changes nothing.
        return 10 * columns.get(i).stream().filter(fits).count()
                >= 9L * columns.get(i).size();
    }

    /** For paths that no pattern fits: a word such as subject2, or else the first folder, or else the file's name. */
    private static PathNaming unaligned(MaskedPaths paths) {
        List<String> masked = paths.masked();
        List<Optional<String>> called = masked.stream()
                .map(path -> SUBJECT_WORD
                        .matcher(path)
                        .results()
                        .findFirst()
                        .map(word -> word.group().toLowerCase(Locale.ROOT)))
                .toList();
        List<String> names = masked.stream()
                .map(path -> personIn(path, masked, paths.hasClasses()))
                .toList();
        boolean anyCalled = called.stream().anyMatch(Optional::isPresent);
        boolean nameless = !anyCalled && names.contains("");
        List<String> labels = paths.classes();
        List<Owner> owners = IntStream.range(0, masked.size())
                .mapToObj(i -> new Owner(
                        called.get(i).orElse(nameless || names.get(i).isEmpty() ? NOBODY : names.get(i)),
                        "",
                        labels.get(i)))
                .toList();
        return new PathNaming(
                Optional.empty(), withDates(owners, paths), called.stream().allMatch(Optional::isPresent));
    }

    /** The first step that not all paths share, without what cannot name a person. A trial's own file names nobody. */
    private static String personIn(String path, List<String> all, boolean filesAreTrials) {
        for (int start = 0; ; start = path.indexOf('/', start) + 1) {
            int end = path.indexOf('/', start);
            String step = end < 0 ? path.substring(start) : path.substring(start, end) + ".";
            String name = NO_PERSON.matcher(step).replaceAll("").replaceAll("^[-_. ]+|[-_. ]+$", "");
            if (end < 0) {
                return filesAreTrials ? "" : name;
            }
            String prefix = path.substring(0, end + 1);
            if (!name.isEmpty() && !all.stream().allMatch(other -> other.startsWith(prefix))) {
                return name;
            }
        }
    }

    /** A person's days are sessions, unless a session could then lack a class. */
    private static List<Owner> withDates(List<Owner> owners, MaskedPaths paths) {
        List<Owner> dated = IntStream.range(0, owners.size())
                .mapToObj(i -> new Owner(owners.get(i).subject, paths.dates().get(i), ""))
                .toList();
        boolean plain = owners.stream().allMatch(owner -> owner.session.isEmpty() && owner.label.isEmpty());
        return plain
                        && !paths.dates().contains("")
                        && Set.copyOf(dated).size() > Set.copyOf(owners).size()
                ? dated
                : owners;
    }
}
