package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatFile;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.Notices;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Tools;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Windows bundle under Wine, which is not Windows, on simulated people. Wine's code page lacks Chinese. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Bundles are made on Linux on x86-64.")
class WindowsIT {
    private static final String PEOPLE = "脑电";

    @TempDir
    static Path folder;

    private static String console;

    @BeforeAll
    static void runTheSteps() throws IOException {
        Stream.of("wine", "script", "x86_64-w64-mingw32-gcc", "cmake", "zip", "unzip")
                .forEach(Tools::program);
        Path jdk = Path.of(
                script("install-windows-jdk", "--where").succeeded().out().strip());
        Tools.require(Files.isDirectory(jdk), "There is no JDK for Windows. Run scripts/install-windows-jdk.");
        Tools.require(script("isolated", "true").status() == 0, "No network namespace can be made for Wine.");
        Path bundle = unpackedBundle(jdk);
        Program.run(
                        folder,
                        "x86_64-w64-mingw32-gcc",
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-o",
                        "caller.exe",
                        Shared.root().resolve("cli/src/test/native/caller_windows.c"),
                        "-I" + bundle.resolve("include"),
                        bundle.resolve("lib/libbcialign.dll.a"))
                .succeeded();
        Files.copy(bundle.resolve("bin/libbcialign.dll"), folder.resolve("libbcialign.dll"));
        Path oldJava = Files.createDirectories(folder.resolve("old/bin"));
        Files.copy(folder.resolve("caller.exe"), oldJava.resolve("java.exe"));
        Files.copy(folder.resolve("libbcialign.dll"), oldJava.resolve("libbcialign.dll"));
        writeInputs();
        Map<String, String> variables = Map.of(
                "WINEPREFIX", folder.resolve("wine").toString(),
                "WINEDLLOVERRIDES", "mscoree,mshtml=",
                "WINEDEBUG", "-all",
                "LC_ALL", "C.UTF-8",
                "PEOPLE", PEOPLE,
                "BUNDLE", onDrive(bundle),
                "FOREIGN", onDrive(linked(bundle, "脑 tools", "bin", "lib", "runtime")),
                "ARCHIVE", onDrive(linked(bundle, "脑 archive", "bin", "lib")),
                "JDK", onDrive(bundle.resolve("runtime")));
        // The program script gives Wine a terminal, and so a console. The last two commands end this prefix's server.
        console = Program.run(
                        folder,
                        variables,
                        Shared.root().resolve("scripts/isolated"),
                        "script",
                        "--quiet",
                        "--command",
                        "stty cols 200 rows 50; env -u JAVA_HOME -u DISPLAY wine cmd /c steps.cmd; wineserver -k; wineserver -w",
                        "console.txt")
                .out();
    }

    private static Path unpackedBundle(Path jdk) {
        Program made = Program.run(
                folder,
                Map.of("ZIPOPT", "-0"),
                Shared.root().resolve("scripts/bundle"),
                ".",
                "--only",
                "windows",
                "--windows-jdk",
                jdk,
                "--from",
                Installation.home());
        Program.run(folder, "unzip", "-q", made.succeeded().out().strip(), "-d", "é (1) tools")
                .succeeded();
        return folder.resolve("é (1) tools/bcialign");
    }

    private static void writeInputs() throws IOException {
        SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 2, 16, 4);
        Files.createSymbolicLink(folder.resolve(PEOPLE), folder.resolve("motor-imagery"));
        Files.writeString(
                folder.resolve("motor-imagery.yaml"),
                HostCase.read(folder.resolve("motor-imagery.yaml")).replace("{subject}.edf", "{subject}.e*"));
        Files.writeString(folder.resolve("held.model"), "kept");
        Outputs.writeOne(
                folder.resolve("request.mat"),
                new MatWriter().add("operation", "distance").add("A", 1).add("B", Math.exp(3)));
        Files.copy(Shared.root().resolve("cli/src/test/windows/steps.cmd"), folder.resolve("steps.cmd"));
    }

    /** Another installation with these parts of the bundle. */
    private static Path linked(Path bundle, String name, String... parts) throws IOException {
        Path other = Files.createDirectory(folder.resolve(name));
        for (String part : parts) {
            Program.run(folder, "cp", "-al", bundle.resolve(part), other).succeeded();
        }
        return other;
    }

    private static Program script(String name, String argument) {
        return Program.run(folder, Shared.root().resolve("scripts").resolve(name), argument);
    }

    private static String onDrive(Path path) {
        return "Z:" + path.toString().replace('/', '\\');
    }

    private static String step(String name, int status) {
        assertThat(folder.resolve(name + ".txt")).as(console).exists();
        String printed = HostCase.read(folder.resolve(name + ".txt"));
        assertThat(printed.strip()).as(console).endsWith("status " + status);
        return printed;
    }

    @Test
    void theBundleStartsFromAnyFolderAndTakesAnyName() {
        assertThat(step("init", 0)).contains(PEOPLE + ".yaml");
        assertThat(StudyFile.read(folder.resolve(PEOPLE + ".yaml")).subjects()).hasSize(2);
    }

    @Test
    void aBuiltInModelDecodesAsOnLinuxWithTheUsersCollector() {
        step("replay", 0);
        Cli.run(
                        "replay",
                        "builtin:hands",
                        folder.resolve("motor-imagery/sim1.edf"),
                        "--event",
                        1,
                        "--event",
                        2,
                        "--out",
                        folder.resolve("linux.csv"))
                .succeeded();
        assertSameColumn(PEOPLE + ".csv", "linux.csv", "score");
    }

    @Test
    void theConsoleShowsEveryLetter() {
        assertThat(console).contains("Decoded", "脑", "电");
    }

    @Test
    void anArchiveEvaluatesAsOnLinuxWithAJavaHomeInQuotes() {
        step("evaluate", 0);
        Cli.run(
                        "evaluate",
                        folder.resolve("motor-imagery.yaml"),
                        "--pipeline",
                        "ea-csp-lda",
                        "--out",
                        folder.resolve("linux"))
                .succeeded();
        assertSameColumn("results/predictions.csv", "linux/predictions.csv", "score");
    }

    @Test
    void anOutputThatIsOpenElsewhereIsRefusedWithThatCause() {
        assertThat(step("hold", 2)).contains("another program has it open");
        assertThat(folder.resolve("held.model")).hasContent("kept");
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    @Test
    void aMissingOrOldJavaGetsAdvice() {
        assertThat(step("oldjava", 2)).contains("too old");
        assertThat(step("nojava", 2)).contains("Java was not found");
    }

    @Test
    void theCLibraryDecodesWithTheBundlesJavaAndNoOtherDll() {
        assertThat(step("decode", 0).lines().skip(1)).startsWith("right", "left", "right", "left", "right");
    }

    @Test
    void matlabsProcessAnswersAndCleansUp() {
        step("matlab", 0);
        assertThat(MatFile.<Double>read(
                        folder.resolve("reply.mat"),
                        Notices.IGNORE,
                        reply -> reply.at("d").number()))
                .isCloseTo(3, within(1e-12));
        assertThat(folder.resolve("worker")).doesNotExist();
    }

    private static void assertSameColumn(String windows, String linux, String column) {
        assertThat(Cli.numbers(Cli.table(folder.resolve(windows)), column))
                .isNotEmpty()
                .containsExactly(Cli.numbers(Cli.table(folder.resolve(linux)), column), within(1e-9));
    }
}
