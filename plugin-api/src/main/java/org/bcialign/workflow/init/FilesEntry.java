package org.bcialign.workflow.init;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.study.FileClasses;
import org.bcialign.formats.study.FilePattern;
import org.bcialign.formats.study.FilePattern.Match;
import org.bcialign.formats.study.StudyPaths;
import org.bcialign.workflow.init.PathNaming.Owner;

/** The key files: of a draft, as a BIDS folder, one pattern, or a list. */
final class FilesEntry {
    private final Survey survey;
    private final Path base;
    private final Path folder;
    private final String top;
    private final String prefix;

    /** The paths count from the folder that the study file will lie in. */
    FilesEntry(Survey survey, Path studyFile) {
        this.survey = survey;
        base = real(studyFile.toAbsolutePath().getParent());
        folder = real(survey.folder());
        Path near = base.getRoot().equals(folder.getRoot()) ? base.relativize(folder) : folder;
        top = (near.startsWith(Path.of("..", "..", "..")) ? folder : near)
                .toString()
                .replace('\\', '/');
        prefix = top.isEmpty() ? "" : top + "/";
    }

    /** Gives the files as the study will find them. */
    List<Match> write(PathNaming naming, YamlLines yaml) {
        List<String> paths = survey.paths();
        Map<Path, Owner> owners = new LinkedHashMap<>();
        IntStream.range(0, paths.size())
                .forEach(i ->
                        owners.put(folder.resolve(paths.get(i)), naming.owners().get(i)));
        List<Match> bids = StudyPaths.inBids(prefix + ".", base);
        if (ownersOf(bids).keySet().equals(owners.keySet())) {
            yaml.comment("A BIDS folder, counted from this file. Its events.tsv and channels.tsv are read too.");
            yaml.add("files: " + YamlLines.plain(top.isEmpty() ? "." : top));
            return bids;
        }
        Map<Path, Owner> inBids = ownersOf(bids);
        owners.replaceAll(inBids::getOrDefault);
        tellSubjects(List.copyOf(owners.values()), naming.named() || !bids.isEmpty(), yaml);
        Optional<String> pattern = naming.pattern().map(text -> prefix + text);
        List<Match> found =
                pattern.map(text -> new FilePattern(text).find(base)).orElse(List.of());
        if (ownersOf(found).equals(owners)) {
            yaml.comment(
                    "The path starts at this file's folder. {subject} and {session} tell recordings apart, and {class} gives a whole file's"
                            + " class. Any other {name}, or *, joins runs.");
            yaml.add("files: " + YamlLines.plain(pattern.orElseThrow()));
            return found;
        }
        return listed(paths, List.copyOf(owners.values()), yaml);
    }

    private static void tellSubjects(List<Owner> owners, boolean named, YamlLines yaml) {
        List<String> subjects = owners.stream().map(Owner::subject).distinct().toList();
        if (subjects.size() > 1 && !named) {
            yaml.guess("The subjects are guessed from the paths: " + Text.list(subjects)
                    + ". If two of these are one person, join them, or the scores will be too high.");
        } else if (subjects.size() == 1 && owners.size() > 1 && !named) {
            yaml.guess("The names do not tell whose the files are, so all were taken for one person's.");
            yaml.comment("For several people, write files: {anna: [FILE, FILE], bob: [FILE]}");
        }
    }

    private static Map<Path, Owner> ownersOf(List<Match> matches) {
        return matches.stream()
                .collect(Collectors.toMap(
                        match -> match.file().normalize(), match -> Owner.of(match.values()), (one, other) -> one));
    }

    private List<Match> listed(List<String> paths, List<Owner> owners, YamlLines yaml) {
        yaml.comment("Each subject's files, counted from this file. Move a file if it is another person's.");
        yaml.add("files:");
        Map<String, Map<String, List<String>>> subjects = new LinkedHashMap<>();
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            Owner owner = owners.get(i);
            subjects.computeIfAbsent(owner.subject(), subject -> new LinkedHashMap<>())
                    .computeIfAbsent(owner.session(), session -> new ArrayList<>())
                    .add(prefix + withClass(paths.get(i), owner.label()));
            matches.add(new Match(
                    folder.resolve(paths.get(i)), Map.of("subject", owner.subject(), "session", owner.session())));
        }
        subjects.forEach((subject, sessions) -> {
            if (sessions.containsKey("")) {
                yaml.add("  " + YamlLines.plain(subject) + ": "
                        + YamlLines.list(
                                sessions.values().stream().flatMap(List::stream).toList()));
            } else {
                yaml.add("  " + YamlLines.plain(subject) + ":");
                sessions.forEach(
                        (session, runs) -> yaml.add("    " + YamlLines.plain(session) + ": " + YamlLines.list(runs)));
            }
        });
        return matches;
    }

    private static String withClass(String path, String label) {
        return label.isEmpty()
                ? path
                : path.replaceFirst(
                        Pattern.quote(label),
                        Matcher.quoteReplacement("{" + FileClasses.PLACEHOLDER + "=" + label + "}"));
    }

    /** Of a folder that may not be there yet. With links resolved, ".." leads where it seems to. */
    private static Path real(Path folder) {
        try {
            return Files.exists(folder)
                    ? folder.toRealPath()
                    : real(folder.getParent()).resolve(folder.getFileName()).normalize();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }
}
