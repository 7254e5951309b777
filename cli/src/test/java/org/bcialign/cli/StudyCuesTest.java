package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.edf.EdfWriter;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real EEG with the events of BCI Competition IV: the session E hides its classes, and the third trial is rejected. */
class StudyCuesTest {
    private static final String STUDY = """
            paradigm: motor-imagery
            files: "{subject}{session}.edf"
            classes: {left: 769, right: 770}
            filter: {type: butterworth, order: 4, band: [8, 30]}
            window: [0.5, 3.5]
            """;

    @TempDir
    Path folder;

    private int evaluations;

    @BeforeEach
    void writeRecordings() {
        for (String subject : List.of("S001", "S015")) {
            for (int run = 0; run < 2; run++) {
                Spoiled source = Spoiled.of(subject, run);
                List<Event> events = new ArrayList<>(
                        List.of(new Event("1023", 0, source.cues().get(2).onset() - 2)));
                for (Event cue : source.cues()) {
                    events.add(new Event("768", 0, cue.onset() - 2));
                    events.add(new Event(run == 1 ? "783" : cue.code().equals("T1") ? "769" : "770", 0, cue.onset()));
                }
                Outputs.writeOne(
                        folder.resolve(subject + "TE".charAt(run) + ".edf"),
                        new EdfWriter(source.recording().withEvents(events), "X"));
            }
        }
    }

    @Test
    void cuesOfUnknownClassAreDecodedWithoutALabel() {
        Path model = folder.resolve("model");
        Cli.run("train", Spoiled.write(folder.resolve("study.yaml"), STUDY), "--pipeline", "ra-mdm", "--out", model)
                .succeeded();
        Cli.run("predict", model, folder.resolve("S001E.edf"), "--out", folder.resolve("out.csv"))
                .succeeded();
        List<Map<String, String>> rows = Cli.table(folder.resolve("out.csv"));
        assertThat(Cli.column(rows, "label")).hasSize(15).containsOnly("");
        assertThat(Cli.column(rows, "predicted")).containsOnly("left", "right");
    }

    @Test
    void labelsFromOtherFilesAreJoinedInOrder() {
        Spoiled.write(folder.resolve("true/S001E.txt"), String.join("\r\n", labels("S001")));
        Spoiled.write(
                folder.resolve("true/S015E.txt"),
                IntStream.range(0, 15)
                        .mapToObj(i -> i + ";" + labels("S015").get(i).toUpperCase(Locale.ROOT))
                        .collect(Collectors.joining("\n", "Trial;Label\n", "\n")));
        Program.run(
                        folder,
                        Program.PYTHON,
                        "-c",
                        "import scipy.io, sys\nfor name, labels in zip(('S001', 'S015'), sys.argv[1:]):\n"
                                + "  scipy.io.savemat(f'true/{name}E.mat', {'classlabel': [[1 + (label == 'right')] for label in labels.split()]})",
                        String.join(" ", labels("S001")),
                        String.join(" ", labels("S015")))
                .succeeded();
        for (String ending : List.of("txt", "mat")) {
            List<Map<String, String>> rows = evaluate("labels: true/{subject}{session}." + ending);
            assertThat(Cli.column(of(rows, "S001E"), "label")).isEqualTo(labels("S001"));
            assertThat(Cli.column(of(rows, "S015E"), "label")).isEqualTo(labels("S015"));
        }
    }

    @Test
    void labelsThatDoNotFitAreRefused() {
        Spoiled.write(folder.resolve("true/S001E.txt"), "1\n2\n");
        Path study = Spoiled.write(folder.resolve("study.yaml"), STUDY + "labels: true/{subject}{session}.txt");
        assertThat(Cli.refusal("evaluate", study, "--pipeline", "ra-mdm"))
                .contains("S001E.txt: It has 2 labels", "15 cues");
        Spoiled.write(folder.resolve("true/S001E.txt"), "up\n".repeat(15));
        assertThat(Cli.refusal("evaluate", study, "--pipeline", "ra-mdm")).contains("None of its labels, up,");
    }

    @Test
    void aMistypedLabelIsNamed() {
        Spoiled.write(folder.resolve("true/S001E.txt"), "left\nright\n".repeat(7) + "rihgt\n");
        Path study = Spoiled.write(folder.resolve("study.yaml"), STUDY + "labels: true/{subject}{session}.txt");
        assertThat(Cli.run("train", study, "--pipeline", "ra-mdm", "--out", folder.resolve("model"))
                        .succeeded()
                        .err())
                .contains("S001E.txt: 1 trial left out, since no class has the label rihgt");
    }

    @Test
    void rejectedTrialsAreLeftOutOnRequest() {
        double rejected = Spoiled.of("S001", 0).cues().get(2).onset();
        assertThat(Cli.numbers(of(evaluate("select: {session: T}"), "S001T"), "onset"))
                .hasSize(15)
                .contains(rejected);
        assertThat(Cli.numbers(of(evaluate("select: {session: T}\nreject: 1023"), "S001T"), "onset"))
                .hasSize(14)
                .doesNotContain(rejected);
    }

    @Test
    void aStemStandsForTheCodesThatStartWithIt() {
        double[] expected = Cli.numbers(evaluate("select: {session: T}\nreject: 1023"), "score");
        for (String subject : List.of("S001", "S015")) {
            Spoiled source = Spoiled.of(subject, 0);
            List<Event> events = new ArrayList<>(
                    List.of(new Event("bad: blink", 0, source.cues().get(2).onset() - 2)));
            source.cues().forEach(cue -> events.add(new Event(cue.code() + ",n=" + events.size(), 0, cue.onset())));
            Outputs.writeOne(
                    folder.resolve(subject + "T.edf"),
                    new EdfWriter(source.recording().withEvents(events), "X"));
        }
        Path study = Spoiled.write(
                folder.resolve("study.yaml"),
                STUDY.replace("769", "T*").replace("770", "T2*") + "select: {session: T}\nreject: bad*");
        Cli.run("evaluate", study, "--pipeline", "ra-mdm", "--out", folder).succeeded();
        assertThat(Cli.numbers(Cli.table(folder.resolve("predictions.csv")), "score"))
                .containsExactly(expected);

        Path model = folder.resolve("model");
        Path recording = folder.resolve("S001T.edf");
        Cli.run("train", study, "--pipeline", "ra-mdm", "--out", model).succeeded();
        Cli.run("replay", model, recording, "--out", folder.resolve("live.csv")).succeeded();
        assertThat(Cli.column(Cli.table(folder.resolve("live.csv")), "label"))
                .isEqualTo(Spoiled.of("S001", 0).cues().stream()
                        .map(cue -> cue.code().equals("T1") ? "left" : "right")
                        .toList());
        Cli.run("convert", recording, folder.resolve("played.dat"), "--study", study)
                .succeeded();
        assertThat(Cli.run("inspect", folder.resolve("played.dat"), "--json").out())
                .contains("\"TargetCode=1\":8", "\"TargetCode=2\":7");
    }

    @Test
    void aBidsFolderIsAStudyWhoseTablesChooseEventsAndChannels() throws IOException {
        for (String subject : List.of("S001", "S015")) {
            String stem = "bids/sub-" + subject + "/ses-1/eeg/sub-" + subject + "_ses-1_task-hands_";
            Spoiled.write(
                    folder.resolve(stem + "events.tsv"),
                    Spoiled.of(subject, 1).cues().stream()
                            .map(cue -> cue.onset() + "\t4\t" + (cue.code().equals("T1") ? "left_hand" : "right_hand"))
                            .collect(Collectors.joining("\n", "onset\tduration\ttrial_type\n", "\n")));
            Spoiled.write(
                    folder.resolve(stem + "channels.tsv"),
                    "name\ttype\tstatus\nT7\tEMG\tgood\nCz\tEEG\t" + (subject.equals("S015") ? "bad" : "good"));
            Files.copy(folder.resolve(subject + "E.edf"), folder.resolve(stem + "eeg.edf"));
            Files.copy(
                    folder.resolve(subject + "T.edf"), folder.resolve(stem.replace("hands", "baseline") + "eeg.edf"));
        }
        Files.writeString(
                folder.resolve("bids/task-baseline_events.tsv"), "onset\tduration\ttrial_type\n0\t60\teyes_open\n");
        assertThat(Cli.run("init", folder.resolve("bids")).succeeded().out())
                .contains("2 (S001, S015)", "left: left_hand, right: right_hand");
        Path study = folder.resolve("bids/study.yaml");
        assertThat(study).content().contains("files: .\n", "select: {task: hands}");
        Program run = Cli.run("train", study, "--pipeline", "ra-mdm", "--out", folder.resolve("model"))
                .succeeded();
        assertThat(run.err()).contains("not EEG: T7", "Cz is marked as bad");
        assertThat(Cli.run("inspect", folder.resolve("model"), "--json").out())
                .contains("\"channels\":[\"FC3\",\"FC4\",\"C3\",\"C4\",\"CP3\",\"CP4\"]", "\"trials\":30");
    }

    private static List<String> labels(String subject) {
        return Spoiled.of(subject, 1).cues().stream()
                .map(cue -> cue.code().equals("T1") ? "left" : "right")
                .toList();
    }

    private static List<Map<String, String>> of(List<Map<String, String>> rows, String file) {
        return rows.stream()
                .filter(row -> row.get("file").endsWith(file + ".edf"))
                .toList();
    }

    private List<Map<String, String>> evaluate(String more) {
        Path out = folder.resolve("out" + evaluations++);
        Cli.run(
                        "evaluate",
                        Spoiled.write(folder.resolve("study.yaml"), STUDY + more),
                        "--pipeline",
                        "ra-mdm",
                        "--out",
                        out)
                .succeeded();
        return Cli.table(out.resolve("predictions.csv"));
    }
}
