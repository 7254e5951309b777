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
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.spi.InputException;

/** A path with placeholders, such as {@code data/{subject}/{subject}R{run}.edf}. A {@code *} matches without naming. */
final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("\\{(\\w+)}|\\*");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** A file, and the text that each placeholder stood for. */
    record Match(Path file, Map<String, String> values) {}

    private final String text;

    FilePattern(String text) {
        this.text = text.replace('\\', '/');
    }

    Set<String> placeholders() {
        return WILDCARD.matcher(text)
                .results()
                .map(result -> result.group(1))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** In natural order, so that run 10 follows run 9. */
    List<Match> find(Path base) {
        try {
            Matcher first = WILDCARD.matcher(text);
            int fixed = text.lastIndexOf('/', first.find() ? first.start() : text.length()) + 1;
            List<Match> matches = List.of(new Match(base.resolve(text.substring(0, fixed)), Map.of()));
            for (String part : text.substring(fixed).split("/+", -1)) {
                matches = matches.stream()
                        .flatMap(parent -> children(parent, part).stream())
                        .toList();
            }
            return matches.stream()
                    .filter(match -> Files.isRegularFile(match.file()))
                    .map(FilePattern::tidied)
                    .toList();
        } catch (InvalidPathException e) {
            throw new InputException(
                    "'" + text + "' is not a path (" + e.getReason() + "). Correct files: in the study file.", e);
        }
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

    private static List<Match> children(Match parent, String part) {
        if (!WILDCARD.matcher(part).find()) {
            return List.of(new Match(parent.file().resolve(part), parent.values()));
        }
        if (!Files.isDirectory(parent.file())) {
            return List.of();
        }
        List<String> groups = new ArrayList<>();
        Pattern pattern = compile(part, parent.values(), groups);
        try (Stream<Path> entries = Files.list(parent.file())) {
            List<Match> matches = new ArrayList<>();
            for (Path entry : entries.sorted(
                            Comparator.comparing(FilePattern::naturalKey).thenComparing(Path::toString))
                    .toList()) {
                String name = entry.getFileName().toString();
                Matcher matcher = pattern.matcher(name);
                // Hidden files include the "._" twins that macOS leaves on other disks.
                if (!name.startsWith(".") && matcher.matches()) {
                    Map<String, String> values = new HashMap<>(parent.values());
                    IntStream.range(0, groups.size()).forEach(i -> values.put(groups.get(i), matcher.group(i + 1)));
                    matches.add(new Match(entry, values));
                }
            }
            return matches;
        } catch (IOException e) {
            throw new InputException("This folder cannot be listed. Check its permissions.", e).in(parent.file());
        }
    }

    private static Pattern compile(String part, Map<String, String> known, List<String> groups) {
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
        return Pattern.compile(regex + Pattern.quote(part.substring(done)));
    }

    private static String naturalKey(Path entry) {
        return DIGITS.matcher(entry.getFileName().toString())
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }
}
