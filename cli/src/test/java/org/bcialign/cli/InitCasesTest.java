package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders of small simulated files that once led init astray, each through to its trials. */
class InitCasesTest {
    @TempDir
    Path folder;

    /** Each session is written as subject:number of files:trials of each class. The last cue in BIDS comes too late for a trial. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        bids-one-type-many-values            | 35 40      | 01:1:[3, 4];02:1:[4, 3]                                 | looked for in value
        csv-label-zero                       | 0 1        | s1:1:[4, 4];s2:1:[4, 4]                                 | classes are a guess
        init-drops-commonest-class           | 33 35 45   | sub1:1:[12, 6, 6];sub2:1:[12, 6, 6]                     | classes are a guess
        init-dates-as-subjects/with-subjects | 37 42      | S01:1:[2, 2];S01:1:[2, 2];S02:1:[2, 2];S02:1:[2, 2]     | subjects are guessed
        init-dates-as-subjects/dates-only    | 37 42      | 1:1:[2, 2];1:1:[2, 2];1:1:[2, 2]                        | do not tell whose
        labels-in-paths/by-folder            | left right | s1:6:[3, 3];s2:6:[3, 3]                                 | guessed from the paths
        labels-in-paths/by-name              | left right | s1:6:[3, 3];s2:6:[3, 3]                                 | guessed from the paths
        labels-in-paths/unicorn              | left right | 1:2:[1, 1]                                              | do not tell whose
        """)
    void eachFolderGivesItsSubjectsClassesAndTrials(String name, String codes, String sessions, String said) {
        assertThat(init(Shared.path("cases/" + name))).contains(said);
        assertThat(study().epoching().classes().codes()).containsOnlyKeys(codes.split(" ", -1));
        assertThat(trials()).containsExactly(sessions.split(";", -1));
    }

    @Test
    void markersOnAnotherClockAreNamedByEveryCommand() {
        Path cases = Shared.path("cases/xdf-other-clock");
        assertThat(List.of(
                        init(cases),
                        Cli.run("inspect", cases.resolve("s1.xdf")).err(),
                        Cli.refusal(
                                "evaluate",
                                cases.resolve("study.yaml"),
                                "--pipeline",
                                "mdm",
                                "--out",
                                folder.resolve("out"))))
                .allMatch(text -> text.contains("All 6 markers of the stream CueProgram"));
    }

    @Test
    void aFolderOfSsvepWithoutFrequenciesAsksForThem() {
        assertThat(init(Shared.path("data/ssvep-exoskeleton")))
                .contains("ssvep", "Fill in frequencies:", "6 (subject01");
    }

    /** The cues follow one another in this order, 3 s apart, and the whole is done twice. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        9 1 9 2 9 2 9 1             | 1 2             | 9 (8)
        left rest rest right left right | left right rest |
        rest left rest right        | left right      | rest (4)
        1 2 1 2 2 1 3 3 1 2 1 2     | 1 2 3           |
        8.5Hz end 12Hz end          | 8.5Hz 12Hz      | end (4)
        on_10 off_10 on_8p5 off_8p5 | on_10 on_8p5    | off_8p5 (2), off_10 (2)
        """)
    void aCodeIsAClassOrIsNamedAsLeftOut(String order, String classes, String leftOut) {
        String[] cues = (order + " " + order).split(" ", -1);
        table("data/a.csv", 3 * cues.length, "marker", i -> i % 300 == 0 ? cues[i / 300] : "0");
        assertThat(init(folder.resolve("data"))
                        .lines()
                        .filter(line -> line.startsWith("left out"))
                        .map(line -> line.substring(8).strip()))
                .containsExactlyElementsOf(Stream.ofNullable(leftOut).toList());
        assertThat(study().epoching().classes().codes()).containsOnlyKeys(classes.split(" ", -1));
    }

    @Test
    void longFilesOfOneFrequencyEachAreCutIntoTrialsHoweverTheyAreNamed() {
        List.of("subject1_10Hz.csv", "subject1 again 7.5 Hz.csv", "subject1_7.5 Hz.csv", "subject1_test.csv")
                .forEach(name -> table("data/" + name, 9, "C4", i -> Integer.toString(i * i % 23)));
        assertThat(init(folder.resolve("data")))
                .contains("one every 2 s", "subject1_test.csv: Its path names no class");
        assertThat(study().paradigm().frequencies()).containsExactly(7.5, 10.0);
        assertThat(trials()).containsExactly("subject1:3:[8, 4]");
    }

    @Test
    void aColumnOfCodesUnderAnyNameIsFound() {
        table("data/a.csv", 16, "shown", i -> Integer.toString(1 + i / 400 % 2));
        assertThat(init(folder.resolve("data"))).contains("looked for in shown");
        assertThat(trials()).containsExactly("1:1:[2, 2]");
    }

    @Test
    void aPersonWithoutCuesIsLeftOutByName() {
        table("data/anna.csv", 12, "marker", i -> i % 300 > 0 ? "0" : i % 600 > 0 ? "left" : "right");
        table("data/bob.csv", 2, "marker", i -> "0");
        assertThat(init(folder.resolve("data"))).contains("bob.csv: It has no event of the classes");
        assertThat(trials()).containsExactly("1:1:[2, 2]");
    }

    private void table(String name, int seconds, String column, IntFunction<String> cells) {
        Random random = new Random(name.hashCode());
        Spoiled.write(
                folder.resolve(name),
                IntStream.range(0, 100 * seconds)
                        .mapToObj(i -> i / 100.0 + "," + random.nextGaussian() + "," + random.nextGaussian() + ","
                                + cells.apply(i))
                        .collect(Collectors.joining("\n", "time,C3,Cz," + column + "\n", "\n")));
    }

    private String init(Path data) {
        Program run =
                Cli.run("init", data, "--out", folder.resolve("study.yaml")).succeeded();
        return run.out() + run.err();
    }

    private StudyFile study() {
        return StudyFile.read(folder.resolve("study.yaml"));
    }

    private List<String> trials() {
        StudyFile study = study();
        List<Epochs> sessions = new StudyLoader(study, Notices.IGNORE, Progress.IGNORE)
                .load(Kind.TRIALS, false)
                .sessions();
        return IntStream.range(0, sessions.size())
                .mapToObj(i -> sessions.get(i).subject() + ":"
                        + study.sessions().get(i).files().size() + ":"
                        + sessions.get(i).cues().stream()
                                .collect(Collectors.groupingBy(Cue::label, TreeMap::new, Collectors.counting()))
                                .values())
                .toList();
    }
}
