package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.plugin.NativeBridge;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** C, C++ and Python programs against the archive, on a real recording of a person whom the model has not seen. */
class OtherLanguagesIT {
    @TempDir
    static Path folder;

    private static Installation.Server server;
    private static Path run;
    private static Recording recording;
    private static List<Map<String, String>> expected;

    @BeforeAll
    static void build() throws IOException {
        run = Shared.handRuns("S042").get(0);
        Path model = folder.resolve("hands.model");
        Cli.run(
                        "train",
                        Shared.study("physionet-hands"),
                        "--pipeline",
                        "ea-csp-lda",
                        "--exclude",
                        "S042",
                        "--out",
                        model)
                .succeeded();
        Cli.run("predict", model, run, "--adapt", "causal", "--out", folder.resolve("expected.csv"))
                .succeeded();
        expected = Cli.table(folder.resolve("expected.csv"));
        recording = Recordings.read(run, ReadOptions.DEFAULT, Notices.IGNORE);
        writeForC();
        Program.run(
                        folder,
                        "cmake",
                        "-S",
                        Shared.root().resolve("cli/src/test/native"),
                        "-B",
                        "build",
                        "-DBCIALIGN_NATIVE=" + Installation.home().resolve("native"))
                .succeeded();
        Program.run(folder, "cmake", "--build", "build", "--parallel", "2").succeeded();
        server = new Installation.Server();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    private static void writeForC() throws IOException {
        double[] values = Stream.of(
                        DoubleStream.of(
                                recording.channels().size(),
                                recording.samples(),
                                recording.events().size()),
                        recording.events().stream()
                                .flatMapToDouble(event -> DoubleStream.of(
                                        Double.parseDouble(event.code().substring(1)), event.onset())),
                        Arrays.stream(recording.segments().get(0).values()))
                .flatMapToDouble(part -> part)
                .toArray();
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(values);
        Files.write(folder.resolve("recording.bin"), bytes.array());
    }

    private static Program replay(Map<String, String> variables, String address, int chunk, int threads) {
        String settings = "{\"model\": \"hands.model\", \"server\": \"" + address
                + "\", \"session\": {\"rate\": 160, \"classCodes\": [\"1\", \"2\"], \"channels\": [\""
                + String.join("\", \"", recording.channels()) + "\"]}}";
        Program program = Program.run(
                folder, variables, folder.resolve("build/replay"), settings, "recording.bin", chunk, threads);
        assertThat(program.err()).as("The library prints nothing.").isEmpty();
        return program;
    }

    /** Each line is an onset, a class and a score. */
    private static void assertExpected(Stream<String> lines) {
        List<String[]> rows = lines.map(line -> line.split(" ")).toList();
        assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray())
                .containsExactly(Cli.numbers(expected, "onset"));
        assertThat(rows.stream().map(row -> row[1])).isEqualTo(Cli.column(expected, "predicted"));
        assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray())
                .containsExactly(Cli.numbers(expected, "score"), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"false, 1, 1", "false, 37, 2", "false, 5000, 1", "true, 37, 2", "true, 5000, 1"})
    void aCProgramGetsTheCausalPredictionOnEachOfItsThreads(boolean remote, int chunk, int threads) {
        String out = replay(Map.of(), remote ? server.address() : "", chunk, threads)
                .succeeded()
                .out();
        assertThat(out).hasLineCount(threads * expected.size());
        for (int thread = 0; thread < threads; thread++) {
            String prefix = thread + " ";
            assertExpected(
                    out.lines().filter(line -> line.startsWith(prefix)).map(line -> line.substring(prefix.length())));
        }
    }

    @Test
    void aJavaThatIsMissingOrCannotStartIsAnErrorAndNoCrash() {
        Map<Map<String, String>, String> causes = Map.of(
                Map.of("JAVA_HOME", folder.toString()), "Java was not found",
                Map.of("JAVA_HOME", "", "PATH", folder.toString()), "Java was not found",
                Map.of("BCIALIGN_JAVA_OPTS", "-Xmx1k"), "Check BCIALIGN_JAVA_OPTS",
                Map.of("BCIALIGN_HOME", folder.toString()), "Point BCIALIGN_HOME at");
        causes.forEach((variables, cause) -> {
            Program program = replay(variables, "", 32, 1);
            assertThat(program.status()).isEqualTo(3);
            assertThat(program.out()).startsWith("status -2: ").contains(cause);
        });
    }

    @Test
    void theCppWrapperWorksInGermanAndInTheCLocaleAndPrintsNothing() {
        assertQuietSuccess(Installation.german(folder), "wrapper");
        assertQuietSuccess(Map.of("LC_ALL", "C"), "wrapper");
    }

    /** The JVM says this before it reads any option. Standard output may be a host's data. */
    @Test
    void javasOwnVariableIsOnlyEchoedOnStandardError() {
        Program program = Program.run(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xss2m"), folder.resolve("build/wrapper"))
                .succeeded();
        assertThat(program.out()).isEmpty();
        assertThat(program.err()).isEqualTo("Picked up JAVA_TOOL_OPTIONS: -Xss2m\n");
    }

    @Test
    void whatTheHostsAdaptersShareWorksWithoutAHost() {
        assertQuietSuccess(Installation.german(folder), "hosts");
    }

    private static void assertQuietSuccess(Map<String, String> variables, String name) {
        Program program =
                Program.run(folder, variables, folder.resolve("build/" + name)).succeeded();
        assertThat(program.out() + program.err()).isEmpty();
    }

    @Test
    void theLibraryCrossCompilesForWindows() {
        Program.run(
                        folder,
                        "cmake",
                        "-S",
                        Installation.home().resolve("native"),
                        "-B",
                        "windows",
                        "-DCMAKE_SYSTEM_NAME=Windows",
                        "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc",
                        "-DCMAKE_C_FLAGS=-Wall -Wextra -Wpedantic -Werror")
                .succeeded();
        Program.run(folder, "cmake", "--build", "windows", "--target", "bcialign")
                .succeeded();
        assertThat(Program.run(folder, "x86_64-w64-mingw32-objdump", "-p", "windows/libbcialign.dll")
                        .out())
                .contains("bcialign_open")
                .doesNotContain("bcialign_lock");
    }

    @Test
    void theDoctorPassesASoundInstallationAndJoinsItsJvmFromC() {
        assertThat(Installation.run(
                                folder,
                                "doctor",
                                "--library",
                                "build/bcialign/libbcialign.so",
                                "--server",
                                server.address())
                        .out())
                .contains("ok    C library: ABI " + NativeBridge.ABI_VERSION, "ok    Server")
                .doesNotContain("FAIL");
        Program sick =
                Program.run(folder, Installation.home().resolve("bin/bcialign"), "doctor", "--library", "hands.model");
        assertThat(sick.status()).isOne();
        assertThat(sick.out()).contains("FAIL  C library");
    }

    @Test
    void theGeneratedPythonClientRunsASession() {
        Path proto = Installation.home().resolve("proto");
        Program.run(
                        folder,
                        Program.PYTHON,
                        "-m",
                        "grpc_tools.protoc",
                        "-I" + proto,
                        "--python_out=.",
                        "--grpc_python_out=.",
                        proto.resolve("bcialign/v1/service.proto"),
                        proto.resolve("bcialign/v1/stored.proto"))
                .succeeded();
        assertExpected(Program.run(
                        folder,
                        Map.of("PYTHONPATH", folder.toString()),
                        Program.PYTHON,
                        Installation.home().resolve("examples/grpc/session.py"),
                        server.address(),
                        "hands.model",
                        run)
                .succeeded()
                .out()
                .lines());
    }
}
