package org.bcialign.formats.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;

/**
 * A path with placeholders, such as {@code data/{subject}/{subject}R{run}.edf}. A {@code *} matches without naming, and
 * {@code {class=left}} names just that text.
 */
public final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("\\{(\\w+)}|\\*");
    private static final Pattern STATED = Pattern.compile("\\{(\\w+)=([^{}/]+)}");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** A file, and the text that each placeholder stood for. */
    public record Match(Path file, Map<String, String> values) {
        Match with(String placeholder, String value) {
            Map<String, String> all = new HashMap<>(values);
            all.put(placeholder, value);
            return new Match(file, all);
        }
    }

    private final String text;
    private final Map<String, String> values;

    public FilePattern(String text) {
        Matcher stated = STATED.matcher(text.replace('\\', '/'));
        values = stated.results()
                .collect(Collectors.toMap(each -> each.group(1), each -> each.group(2), (one, other) -> one));
        this.text = stated.replaceAll("$2");
    }

    /** In natural order, so that run 10 follows run 9. Letter case counts unless nothing matches, as Windows has it. */
    public List<Match> find(Path base) {
        try {
            // Windows refuses to make a path of a text with *.
            if (text.indexOf('*') < 0 && Files.isRegularFile(base.resolve(text))) {
                return List.of(tidied(new Match(base.resolve(text), values)));
            }
            List<Match> exact = find(base, 0);
            return exact.isEmpty() ? find(base, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE) : exact;
        } catch (InvalidPathException e) {
            throw new InputException(
                    "'" + text + "' is not a path (" + e.getReason() + "). Correct files: in the study file.", e);
        }
    }

    /** Puts numbers in the order of their values. */
    public static String naturalKey(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }

    private List<Match> find(Path base, int flags) {
        Matcher first = WILDCARD.matcher(text);
        int fixed = text.lastIndexOf('/', first.find() ? first.start() : text.length()) + 1;
        while (fixed > 0 && !Files.isDirectory(base.resolve(text.substring(0, fixed)))) {
            fixed = text.lastIndexOf('/', fixed - 2) + 1;
        }
        List<Match> matches = List.of(new Match(base.resolve(text.substring(0, fixed)), values));
        for (String part : text.substring(fixed).split("/+", -1)) {
            matches = matches.stream()
                    .flatMap(parent -> children(parent, part, flags).stream())
                    .toList();
        }
        return matches.stream()
                .filter(match -> Files.isRegularFile(match.file()))
                .map(FilePattern::tidied)
                .toList();
    }

    @Override
    public String toString() {
        return text;
    }

    /** Drops ".." from a path, unless a link would then lead elsewhere. */
    private static Match tidied(Match match) {
        try {
            Path normal = match.file().normalize();
            return Files.exists(normal) && Files.isSameFile(normal, match.file())
                    ? new Match(normal, match.values())
                    : match;
        } catch (IOException e) {
            throw FileErrors.reading(match.file(), e);
        }
    }

    private static List<Match> children(Match parent, String part, int flags) {
        if (!WILDCARD.matcher(part).find()
                && (flags == 0 || Files.exists(parent.file().resolve(part)))) {
            return List.of(new Match(parent.file().resolve(part), parent.values()));
        }
        if (!Files.isDirectory(parent.file())) {
            return List.of();
        }
        List<String> groups = new ArrayList<>();
        Pattern pattern = Pattern.compile(regex(part, parent.values(), groups), flags);
        try (Stream<Path> entries = Files.list(parent.file())) {
            List<Match> matches = new ArrayList<>();
            for (Path entry : entries.sorted(Comparator.comparing(
                                    (Path path) -> naturalKey(path.getFileName().toString()))
                            .thenComparing(Path::toString))
                    .toList()) {
                String name = entry.getFileName().toString();
                Matcher matcher = pattern.matcher(name);
                // Hidden files include the "._" twins that macOS leaves on other disks.
                if (!name.startsWith(".") && matcher.matches()) {
                    Map<String, String> all = new HashMap<>(parent.values());
                    IntStream.range(0, groups.size()).forEach(i -> all.put(groups.get(i), matcher.group(i + 1)));
                    matches.add(new Match(entry, all));
                }
            }
            return matches;
        } catch (IOException e) {
            throw new InputException("This folder cannot be listed. Check its permissions.", e).in(parent.file());
        }
    }

    private static String regex(String part, Map<String, String> known, List<String> groups) {
        StringBuilder regex = new StringBuilder();
        Matcher wildcard = WILDCARD.matcher(part);
        int done = 0;
        while (wildcard.find()) {
            regex.append(Pattern.quote(part.substring(done, wildcard.start())));
            String name = wildcard.group(1);
            if (name == null) {
                regex.append(".*");
            } else if (known.containsKey(name)) {
                regex.append(Pattern.quote(known.get(name)));
            } else if (groups.contains(name)) {
                regex.append('\\').append(groups.indexOf(name) + 1);
            } else {
                groups.add(name);
                regex.append("(.+)");
            }
            done = wildcard.end();
        }
        return regex + Pattern.quote(part.substring(done));
    }
}
