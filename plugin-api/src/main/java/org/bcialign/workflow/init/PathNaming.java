package org.bcialign.workflow.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out from paths which part is the subject, which the session and which the run. */
final class PathNaming {
    /** From the finest division of a path into parts to the coarsest. */
    private static final List<Pattern> DIVISIONS = List.of(
            Pattern.compile("(?<![\\p{L}\\d])\\d+[TE](?![\\p{L}\\d])|\\p{L}*\\d+|\\p{L}+|."),
            Pattern.compile("[^/_. -]+|."),
            Pattern.compile("\\.[^./]*$|[^/]+?(?=/|\\.[^./]*$|$)|/"));

    private static final Pattern BCI2000 = Pattern.compile("(?:.*/)?([^/]+)S(\\d{3})R\\d{2}\\.dat");
    /** B0101T.gdf is subject 1, session 1 of data set IV 2b. */
    private static final Pattern COMPETITION_2B = Pattern.compile("(?:.*/)?(B\\d{2})(\\d{2}[TE])\\.gdf");

    private static final String SUBJECT = "(sub|subj|subject|participant|patient|user|p|pp|vp)[-_ ]?\\d+";
    private static final String SESSION =
            "(ses|sess|session|day|visit)[-_ ]?\\d+|\\d*[te]|train(ing)?|test|eval(uation)?|pre|post";
    private static final String RUN = "(r|run|block|part|trial)[-_ ]?\\d+";

    /** Whose a file is. */
    record Owner(String subject, String session) {}

    private PathNaming() {}

    /** One pattern with placeholders for all the paths, if they are built alike. */
    static Optional<String> pattern(List<String> paths) {
        if (isKnown(paths)) {
            return Optional.empty();
        }
        return DIVISIONS.stream()
                .map(division -> paths.stream()
                        .map(path -> division.matcher(path)
                                .results()
                                .map(part -> part.group())
                                .toList())
                        .toList())
                .filter(rows -> rows.stream().map(List::size).distinct().count() == 1)
                .flatMap(rows -> pattern(rows, rows.get(0).size()).stream())
                .findFirst();
    }

    /** For paths that no pattern fits: the first folder is the subject, or else the file is. */
    static Owner owner(String path, List<String> all) {
        for (Pattern known : List.of(BCI2000, COMPETITION_2B)) {
            Matcher parts = known.matcher(path);
            if (parts.matches()) {
                return new Owner(parts.group(1), parts.group(2));
            }
        }
        List<String> steps = Arrays.asList(path.split("/", -1));
        int common = 0;
        while (common + 1 < steps.size() && startsAll(String.join("/", steps.subList(0, common + 1)) + "/", all)) {
            common++;
        }
        return new Owner(
                common + 1 < steps.size()
                        ? steps.get(common)
                        : steps.get(common).replaceFirst("(?<=.)\\.[^.]*$", ""),
                "");
    }

    private static boolean startsAll(String prefix, List<String> paths) {
        return paths.stream().allMatch(path -> path.startsWith(prefix));
    }

    private static boolean isKnown(List<String> paths) {
        return paths.stream()
                .allMatch(path -> BCI2000.matcher(path).matches()
                        || COMPETITION_2B.matcher(path).matches());
    }

    private static Optional<String> pattern(List<List<String>> rows, int width) {
        List<List<String>> columns = IntStream.range(0, width)
                .mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
                .toList();
        List<Integer> varying = IntStream.range(0, width)
                .filter(i -> columns.get(i).stream().distinct().count() > 1)
                .boxed()
                .toList();
        // Where a separator varies, the parts do not line up.
        if (varying.stream().flatMap(i -> columns.get(i).stream()).anyMatch(part -> part.matches("[^\\p{L}\\d]"))) {
            return Optional.empty();
        }
        Map<List<String>, String> roles = roles(columns, varying);
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < width; i++) {
            String first = columns.get(i).get(0);
            String role = roles.get(columns.get(i));
            String prefix = first.replaceFirst("\\d+$", "");
            // The R of R04 stays in the pattern, where it keeps {subject} and {run} apart.
            boolean split = role != null
                    && !role.equals("subject")
                    && columns.get(i).stream().allMatch(part -> part.matches(Pattern.quote(prefix) + "\\d+"));
            pattern.append(role == null ? first : (split ? prefix : "") + (role.isEmpty() ? "*" : "{" + role + "}"));
        }
        return Optional.of(pattern.toString());
    }

    /** What a part calls itself goes first. Of the rest, the first is the subject, and a folder below it a session. */
    private static Map<List<String>, String> roles(List<List<String>> columns, List<Integer> varying) {
        Map<List<String>, String> roles = new HashMap<>();
        List<Integer> unnamed = new ArrayList<>();
        for (int i : varying) {
            String role = isCalled(columns, i, SUBJECT)
                    ? "subject"
                    : isCalled(columns, i, SESSION) ? "session" : isCalled(columns, i, RUN) ? "run" : "";
            if (role.isEmpty()) {
                unnamed.add(i);
            } else {
                roles.putIfAbsent(columns.get(i), roles.containsValue(role) ? "" : role);
            }
        }
        int lastSlash = columns.stream().map(column -> column.get(0)).toList().lastIndexOf("/");
        for (int i : unnamed) {
            String role = !roles.containsValue("subject") ? "subject" : i < lastSlash ? "session" : "run";
            roles.putIfAbsent(columns.get(i), roles.containsValue(role) ? "" : role);
        }
        return roles;
    }

    /** By itself, as ses2 is, or with the two parts before it, as the 2 of ses-2 is. */
    private static boolean isCalled(List<List<String>> columns, int i, String regex) {
        String before =
                i < 2 ? "" : columns.get(i - 2).get(0) + columns.get(i - 1).get(0);
        return columns.get(i).stream()
                .allMatch(part -> part.toLowerCase(Locale.ROOT).matches(regex)
                        || (before + part).toLowerCase(Locale.ROOT).matches(regex));
    }
}
