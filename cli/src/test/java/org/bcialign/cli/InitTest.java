package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitTest {
    @TempDir
    Path folder;

    @Test
    void aFolderOfPhysioNetRunsGivesAStudyOfImaginedFists() {
        Path file = folder.resolve("new/study.yaml");
        Program run =
                Cli.run("init", Shared.path("data/physionet-mi"), "--out", file).succeeded();
        assertThat(run.out()).contains("3 (S001, S015, S042)", "64 (Fc5.", "T1: 135", "bcialign evaluate " + file);
        StudyFile study = StudyFile.read(file);
        assertThat(study.sessions().get(1).files().stream().map(Path::getFileName))
                .isEqualTo(
                        Shared.handRuns("S015").stream().map(Path::getFileName).toList());
        assertThat(study.epoching().classes().codes()).isEqualTo(Map.of("T1", 0, "T2", 1));
        assertThat(Cli.refusal("init", Shared.path("data/physionet-mi"), "--out", file))
                .contains("there already");
    }

    @Test
    void aSpellersRunsAreFoundAmongOtherFilesAndTrainAtOnce() {
        Path file = folder.resolve("study.yaml");
        Program run =
                Cli.run("init", Shared.path("data/bci2000"), "--out", file).succeeded();
        assertThat(run.err()).contains("Left out: ", "testdata.dat");
        assertThat(StudyFile.read(file).paradigm()).isEqualTo(Paradigms.ERP);
        Cli.run("train", file, "--pipeline", "ea-xdawn-slda", "--out", folder.resolve("model"))
                .succeeded();
        assertThat(Cli.run("inspect", folder.resolve("model"), "--json").out()).contains("\"trials\":1440");
    }

    @Test
    void aMissingRateIsAskedForOrGiven() {
        Path data = Shared.path("data/bci-iv-2b");
        assertThat(Cli.run("init", data.resolve("B01"), "--out", folder.resolve("a.yaml"))
                        .succeeded()
                        .out())
                .contains("Fill in rate:");
        Cli.run("init", data, "--reading", "rate: 250", "--out", folder.resolve("b.yaml"))
                .succeeded();
        assertThat(StudyFile.read(folder.resolve("b.yaml")).sessions()).hasSize(18);
        assertThat(folder.resolve("b.yaml")).content().contains("\nrate: 250\n");
    }

    /** Each session is written as subject/session:number of runs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anna.csv bob.csv                                          | anna/:1 bob/:1
            A01E.csv A01T.csv A02E.csv A02T.csv                       | A01/E:1 A01/T:1 A02/E:1 A02/T:1
            p1_day1_run1.csv p1_day1_run2.csv p1_day2_run1.csv p10_day1_run1.csv | p1/1:2 p1/2:1 p10/1:1
            train/anna.csv test/anna.csv train/bob.csv                | anna/test:1 anna/train:1 bob/train:1
            anna/mon/1.csv anna/tue/1.csv bob/mon/1.csv bob/mon/2.csv | anna/mon:1 anna/tue:1 bob/mon:2
            raw/anna/first_try.csv raw/anna/b.csv raw/bob_b/c.csv     | anna/:2 bob_b/:1
            anna/a.csv bob/old/b.csv                                  | anna/:1 bob/:1
            Ann001/AnnS001R01.dat Ann001/AnnS001R02.dat Bo002/BoS002R01.dat | Ann/001:2 Bo/002:1
            run1.csv run2.csv                                         | 1/:2
            2024-03-05_anna.csv 2024-03-06_anna.csv 2024-03-07_bob.csv | anna/2024-03-05:1 anna/2024-03-06:1 bob/2024-03-07:1
            05.03.2024/p1.csv 06.03.2024/p2.csv                       | p1/:1 p2/:1
            2024/03/05/eeg.csv 2024/04/06/eeg.csv | 1/2024/03/05:1 1/2024/04/06:1
            rec_1700000000.csv rec_1700000900.csv                     | 1/:2
            eeg20240305T101500.csv eeg20240305T111500.csv             | 1/:2
            5Mar2024.csv 17Apr2024.csv                                | 1/5Mar2024:1 1/17Apr2024:1
            Subject1_2017-07-07.csv subject1_again.csv Subject2.csv   | subject1/:2 subject2/:1
            subject1-mi-001.csv subject1-mi-002.csv                   | subject1/:2
            {a}#/"x".csv {a}#/y's.csv                                 | "x"/:1 y's/:1
            """)
    void subjectsAndSessionsAreToldFromThePaths(String paths, String sessions) {
        Arrays.stream(paths.split(" ", -1)).forEach(path -> Spoiled.write(folder.resolve(path), table("7", "8")));
        Spoiled.write(folder.resolve("notes.txt"), "Bob was tired.");
        Cli.run("init", folder).succeeded();
        assertThat(StudyFile.read(folder.resolve("study.yaml")).sessions().stream()
                        .map(session -> session.subject() + "/" + session.session() + ":"
                                + session.files().size()))
                .containsExactlyInAnyOrder(sessions.split(" ", -1));
    }

    @Test
    void aCodeFromAFileStaysText() {
        Spoiled.write(folder.resolve("a.csv"), table("\"up}\nfilter: none #\"", "*down: 1"));
        Cli.run("init", folder).succeeded();
        assertThat(StudyFile.read(folder.resolve("study.yaml"))
                        .epoching()
                        .classes()
                        .codes()
                        .keySet())
                .containsExactlyInAnyOrder("up}\nfilter: none #", "*down: 1");
    }

    @Test
    void conditionsThatASlashSubdividesBecomeStems() {
        Spoiled.write(folder.resolve("a.csv"), table("left/hit", "right/miss"));
        Spoiled.write(folder.resolve("b.csv"), table("left/miss", "right/hit"));
        Cli.run("init", folder).succeeded();
        assertThat(StudyFile.read(folder.resolve("study.yaml"))
                        .epoching()
                        .classes()
                        .codes())
                .isEqualTo(Map.of("left/*", 0, "right/*", 1));
    }

    @ParameterizedTest
    @CsvSource({"50, erp", "400, motor-imagery"})
    void equallyCommonEventsAreFlashesIfTheyFollowQuickly(int samplesApart, String paradigm) {
        Spoiled.write(folder.resolve("a.csv"), table("7", "8", samplesApart));
        Cli.run("init", folder).succeeded();
        assertThat(StudyFile.read(folder.resolve("study.yaml")).paradigm().name())
                .isEqualTo(paradigm);
    }

    @Test
    void aFolderWithoutRecordingsGetsOneSentenceAndNoFile() {
        assertThat(Cli.refusal("init", folder)).contains("No recording was found");
        assertThat(folder).isEmptyDirectory();
        assertThat(Cli.refusal("evaluate", folder)).contains("bcialign init " + folder);
    }

    private static String table(String first, String second) {
        return table(first, second, 10);
    }

    private static String table(String first, String second, int samplesApart) {
        List<String> cues = List.of(first, second);
        return IntStream.range(0, 6 * samplesApart)
                .mapToObj(i -> i / 100.0 + "," + i % 7 + "," + i % 5 + ","
                        + (i % samplesApart == 0 ? cues.get(i / samplesApart % 2) : "0"))
                .collect(Collectors.joining("\n", "time,C3,C4,marker\n", "\n"));
    }
}
