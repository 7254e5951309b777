package org.bcialign.cli.commands;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bcialign.cli.terminal.Description;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.InputException;
import org.bcialign.workflow.init.RecordingSummary;
import org.bcialign.workflow.init.StudyDraft;
import org.bcialign.workflow.init.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Looks at a folder of recordings, and writes a study file for them.")
final class InitCommand extends BaseCommand {
    static final String STUDY_NAME = "study.yaml";
    private static final int MOST_CODES = 60;

    @Parameters(paramLabel = "FOLDER", description = "It is searched with the folders below it.")
    Path folder;

    @Option(
            names = "--out",
            paramLabel = "STUDY",
            description = "The file to write. Default: study.yaml in the folder, or here if the folder is read-only.")
    Path out;

    @Option(
            names = "--reading",
            paramLabel = "YAML",
            description = "Study keys for files that do not explain themselves, as in \"rate: 250\".")
    List<String> keys = List.of();

    @Override
    void run() {
        Path study = Objects.requireNonNullElse(
                out, Files.isWritable(folder) ? folder.resolve(STUDY_NAME) : Path.of(STUDY_NAME));
        if (Files.exists(study)) {
            throw new InputException("It is there already, and may hold your changes. Remove it, or give --out.")
                    .in(study);
        }
        ReadOptions reading = reading();
        StudyDraft draft = new StudyDraft(Survey.of(folder, reading, notices, terminal), study, notices);
        Outputs.writeOne(study, Outputs.Content.of(draft.text()));
        print(describe(draft.survey(), draft).text());
        if (!draft.guesses().isEmpty()) {
            print("\n" + String.join("\n", draft.guesses()));
        }
        print("\nWrote " + study + ".");
        draft.open().forEach(this::print);
        print(nextStep(study, draft.paradigm(), draft.valuesOf("subject").size()));
    }

    static String nextStep(Path study, Paradigm paradigm, int subjects) {
        // Windows' cmd knows no single quotes, and its names hold no double ones.
        String quoted = File.separatorChar == '\\'
                ? '"' + study.toString() + '"'
                : "'" + study.toString().replace("'", "'\\''") + "'";
        String path = study.toString().matches("[\\w./\\\\:-]+") ? study.toString() : quoted;
        // SSVEP needs nobody else, so one person can be scored at once.
        boolean untrained = paradigm.name().equals(Paradigms.SSVEP.name());
        String pipeline = untrained ? " --pipeline untrained" : "";
        return "Check its classes and window, then run:\n  bcialign "
                + (subjects > 1 || untrained
                        ? "evaluate " + path + pipeline
                        : "train " + path + pipeline + " --out subject.model");
    }

    private ReadOptions reading() {
        try {
            return ReadOptions.parse(String.join("\n", keys));
        } catch (InputException e) {
            throw e.in("--reading");
        }
    }

    private static Description describe(Survey survey, StudyDraft draft) {
        List<String> subjects = draft.valuesOf("subject");
        List<String> sessions = draft.valuesOf("session").stream()
                .filter(name -> !name.isEmpty())
                .toList();
        Map<String, Long> events = new LinkedHashMap<>();
        survey.events().forEach((code, count) -> events.put(code.isEmpty() ? "(unlabelled)" : code, count));
        Description description = new Description()
                .add("files", survey.files().size() + " (" + survey.usual(RecordingSummary::format) + ")")
                .add("subjects", subjects.isEmpty() ? "1" : counted(subjects));
        if (!sessions.isEmpty()) {
            description.add("sessions", Text.list(sessions));
        }
        description
                .add("channels", counted(survey.sharedChannels()))
                .add(
                        "rate",
                        survey.files().stream()
                                .map(RecordingSummary::rate)
                                .distinct()
                                .toList())
                .add("events", events.size() > MOST_CODES ? events.size() + " different codes" : events)
                .add("paradigm", draft.paradigm().name())
                .add("classes", draft.classCodes());
        return draft.classCodes().isEmpty() || draft.leftOut().isEmpty()
                ? description
                : description.add("left out", Text.list(draft.leftOut()));
    }

    private static String counted(List<String> names) {
        return names.size() + (names.isEmpty() ? "" : " (" + Text.list(names) + ")");
    }
}
