package org.bcialign.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.core.util.Version;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.formats.study.StudyFile;

/** What a reader needs to repeat a run. */
public final class RunFacts {
    /** The heading that only a run with --sources has. */
    static final String OTHER_SOURCES = "Data of the sources";

    private RunFacts() {}

    /**
     * Texts by heading.
     *
     * @param studies the targets', then the sources' if that is another
     * @param flags those beyond the pipelines and the design
     */
    public static Map<String, String> of(
            Experiment experiment, List<Pipeline> pipelines, List<StudyFile> studies, List<String> flags) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Command", command(experiment.design(), pipelines, studies, flags));
        facts.put(
                "Software",
                "bcialign " + Version.current() + ", Java " + Runtime.version() + ", " + System.getProperty("os.name")
                        + " on " + System.getProperty("os.arch"));
        facts.put(
                "Pipelines, with every option",
                experiment.resolved(pipelines).stream()
                        .map(pipeline -> pipeline.text() + ": "
                                + pipeline.links().stream()
                                        .map(Object::toString)
                                        .collect(Collectors.joining("-")))
                        .collect(Collectors.joining("\n")));
        for (int i = 0; i < studies.size(); i++) {
            String whose = i == 0 ? "" : " of the sources";
            StudyFile study = studies.get(i);
            facts.put(i == 0 ? "Data" : OTHER_SOURCES, data(experiment.cohorts().get(i)));
            facts.put(
                    "Study file" + whose,
                    TextFiles.read(study.path(), Limits.SETTINGS_BYTES).strip());
            List<Path> files = study.inputs().stream().skip(1).distinct().toList();
            facts.put(
                    "Recordings" + whose + " (CRC-32, bytes, file)",
                    String.join("\n", Parallel.map(files, RunFacts::checksum)));
        }
        return facts;
    }

    private static String command(
            Design design, List<Pipeline> pipelines, List<StudyFile> studies, List<String> flags) {
        List<String> words = new ArrayList<>(
                List.of("bcialign", "evaluate", studies.get(0).path().toString()));
        studies.stream()
                .skip(1)
                .forEach(study -> words.addAll(List.of("--sources", study.path().toString())));
        words.add("--pipeline");
        pipelines.forEach(pipeline -> words.add(pipeline.text()));
        String labelled = design.labelled().stream().map(Object::toString).collect(Collectors.joining(","));
        words.addAll(List.of(
                "--protocol",
                design.protocol().toString(),
                "--adapt",
                design.adapt().toString()));
        words.addAll(List.of("--labelled", labelled, "--choose", design.choice().toString()));
        words.addAll(List.of("--repeats", Integer.toString(design.repeats()), "--seed", Long.toString(design.seed())));
        words.addAll(flags);
        words.addAll(List.of("--out", "results"));
        return words.stream().map(RunFacts::quoted).collect(Collectors.joining(" "));
    }

    /** For a POSIX shell. */
    private static String quoted(String word) {
        return word.matches("[\\w,./:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String data(Cohort cohort) {
        long trials = cohort.sessions().stream()
                .mapToLong(session -> session.withoutRest().cues().size())
                .sum();
        return Text.count(cohort.subjects().size(), "subject") + ", "
                + Text.count(cohort.sessions().size(), "session")
                + ", " + Text.count(trials, "trial") + "\nClasses: "
                + String.join(", ", cohort.preprocessing().classes())
                + "\n" + Text.count(cohort.preprocessing().channels().size(), "channel") + ": "
                + String.join(", ", cohort.preprocessing().channels());
    }

    private static String checksum(Path file) {
        try (InputStream in = Files.newInputStream(file);
                CheckedInputStream checked = new CheckedInputStream(in, new CRC32())) {
            long bytes = checked.transferTo(OutputStream.nullOutputStream());
            return String.format("%08x  %s  %s", checked.getChecksum().getValue(), bytes, file.normalize());
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
