package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.bcialign.core.util.Version;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The MATLAB package of the unpacked archive, in GNU Octave, where every path would be code to a shell. */
class MatlabIT {
    private static final String AWKWARD = " it's \"x\" $(touch hacked) & [1]";

    @TempDir
    static Path unpacked;

    static Path home;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() {
        Path archive = Shared.root().resolve("cli/target/bcialign-" + Version.current() + ".zip");
        Program.run(unpacked, "unzip", "-q", archive, "-d", "tools" + AWKWARD).succeeded();
        home = unpacked.resolve("tools" + AWKWARD + "/bcialign");
    }

    @Test
    void thePapersScriptsAgreeAtEveryStage() {
        String printed = Program.run(
                        folder,
                        Map.of("BCIALIGN_HOME", ""),
                        home.resolve("matlab/crossvalidate"),
                        Shared.study("physionet-hands"),
                        Shared.study("gtec-p300"))
                .succeeded()
                .out();
        assertThat(printed).contains("All 6 scripts agree").doesNotContain("DIFFERS", "Not compared");
        assertThat(printed.lines().filter(line -> line.matches("\\w+ +labels +0 +0 +ok")))
                .hasSize(6);
    }

    @Test
    void aStudyThatCannotBeReadIsNoMismatch() {
        Program run = Program.run(folder, home.resolve("matlab/crossvalidate"), "absent.yaml", "absent.yaml");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("absent.yaml", "no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check_geometry", "check_models", "check_planted_errors"})
    void passesOnRealRecordings(String check) throws IOException {
        assertPassesAndLeavesNothingBehind(check + "(getenv('SHARED'))", Shared.path(""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"check_process", "check_callers"})
    void passesOnSimulatedData(String check) throws IOException {
        assertPassesAndLeavesNothingBehind(check, folder);
    }

    private void assertPassesAndLeavesNothingBehind(String code, Path shared) throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("tmp" + AWKWARD));
        octave(temporary, shared, code).succeeded();
        assertThat(temporary).isEmptyDirectory();
        assertThat(folder.resolve("hacked")).doesNotExist();
    }

    @Test
    void theWorkerCleansUpAfterAnOctaveThatIsKilled() throws IOException, InterruptedException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        assertThat(octave(temporary, folder, "disp(bcialign.distance(1, 1)); fflush(stdout); kill(getpid(), 9)")
                        .out())
                .isEqualTo("0\n");
        for (int wait = 0;
                wait < 600 && Objects.requireNonNull(temporary.toFile().list()).length > 0;
                wait++) {
            Thread.sleep(100);
        }
        assertThat(temporary).isEmptyDirectory();
    }

    private Program octave(Path temporary, Path shared, String code) {
        return Program.run(
                folder,
                Map.of(
                        "LC_ALL", "C.UTF-8",
                        "TMPDIR", temporary.toString(),
                        "BCIALIGN_HOME", "",
                        "MATLAB", home.resolve("matlab").toString(),
                        "CHECKS",
                                Shared.root()
                                        .resolve("matlab-bridge/src/test/octave")
                                        .toString(),
                        "SHARED", shared.toString()),
                "octave-cli",
                "--quiet",
                "--norc",
                "--no-history",
                "--eval",
                "addpath([getenv('MATLAB') '/toolbox'], [getenv('MATLAB') '/papers'], getenv('CHECKS')); " + code);
    }
}
