package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.cli.commands.ResultFiles;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** However a run is cut up or interrupted, its files are those of one run. */
class ShardTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    static Path common;

    private static List<String> flags;
    private static Program whole;

    @TempDir
    Path folder;

    @BeforeAll
    static void runWhole() {
        Path study = SimulatedStudy.write(common, Paradigms.MOTOR_IMAGERY, 3, 20, 6);
        flags = List.of(
                study.toString(),
                "--pipeline",
                "csp-lda",
                "ea-csp-lda",
                "ea-rcsp-war",
                "--labelled",
                "0,3,6",
                "--repeats",
                "8");
        whole = Cli.run("evaluate", flags, "--out", common.resolve("whole")).succeeded();
        assertThat(whole.err()).contains("miss a class");
    }

    @Test
    void shardsMergeToOneRun() throws IOException {
        Cli.run("evaluate", flags, "--shard", "1/3", "--threads", 1, "--out", folder.resolve("a"))
                .succeeded();
        Cli.run("evaluate", flags, "--shard", "0/3", "--out", folder.resolve("a"))
                .succeeded();
        assertThat(Cli.refusal("merge", folder.resolve("a"))).contains("--shard 2/3");
        Cli.run("evaluate", flags, "--shard", "2/3", "--seed", 1, "--out", folder.resolve("b"))
                .succeeded();
        assertThat(Cli.refusal("merge", folder.resolve("a"), folder.resolve("b")))
                .contains("different runs");
        Cli.run("evaluate", flags, "--shard", "2/3", "--out", folder.resolve("b"))
                .succeeded();
        assertThat(Cli.run("evaluate", flags, "--shard", "2/3", "--out", folder.resolve("b"))
                        .err())
                .contains("already");

        Program merge = Cli.run("merge", folder.resolve("b"), folder.resolve("a"), "--out", folder.resolve("all"));
        assertThat(merge.succeeded().out()).isEqualTo(whole.out());
        assertSameAsWhole(folder.resolve("all"));
    }

    @Test
    void aKilledRunGoesOn() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", classPath(), Main.class.getName(), "evaluate"));
        command.addAll(flags);
        command.addAll(List.of("--threads", "1", "--out", folder.toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (process.isAlive()
                    && files(folder).stream().allMatch(file -> file.toFile().length() < 20_000)) {
                Thread.sleep(10);
            }
            assertThat(Cli.refusal("evaluate", flags, "--out", folder)).contains("The same run is writing this now");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(files(folder)).singleElement().asString().contains("unfinished-");
        assertThat(Cli.run("evaluate", flags, "--out", folder).succeeded().err())
                .contains("Resuming after");
        assertSameAsWhole(folder);
    }

    @Test
    void aJournalIsOfUseUpToWhereItIsCutOrSpoilt() throws IOException {
        Cli.run("evaluate", flags, "--shard", "1/1", "--out", folder).succeeded();
        Path shard = folder.resolve("shard-1-of-1.bin");
        byte[] bytes = Files.readAllBytes(shard);
        String fingerprint =
                new String(bytes, 0, 80, StandardCharsets.ISO_8859_1).replaceAll("(?s).*?([0-9a-f]{16}).*", "$1");
        byte[] flipped = bytes.clone();
        flipped[bytes.length / 3] ^= 1;
        for (byte[] spoilt : List.of(Arrays.copyOf(bytes, 5), Arrays.copyOf(bytes, bytes.length / 2), flipped)) {
            Files.write(shard, spoilt);
            assertThat(Cli.refusal("merge", shard)).contains("Run that shard again");
            Path out = Files.createTempDirectory(folder, "out");
            Files.write(out.resolve("unfinished-" + fingerprint + ".bin"), spoilt);
            Program resumed = Cli.run("evaluate", flags, "--out", out).succeeded();
            assertThat(resumed.err().contains("Resuming")).isEqualTo(spoilt.length > 5);
            assertSameAsWhole(out);
        }
    }

    /** Slurm itself is not run: the script gets the variables that it would set. */
    @Test
    void theJobArrayExampleRunsAShard() throws IOException {
        Path program = Files.writeString(folder.resolve("bcialign"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        for (String task : List.of("1", "2")) {
            Map<String, String> slurm = Map.of(
                    "PATH",
                    folder + ":" + System.getenv("PATH"),
                    "SLURM_ARRAY_TASK_ID",
                    task,
                    "SLURM_ARRAY_TASK_COUNT",
                    "2");
            Object[] command = Stream.of(
                            List.of("bash", Shared.root().resolve("examples/slurm/evaluate.sbatch")),
                            flags,
                            List.of("--out", folder.resolve("out")))
                    .flatMap(List::stream)
                    .toArray();
            Cli.run(Program.run(folder, slurm, command)
                            .succeeded()
                            .out()
                            .lines()
                            .toList())
                    .succeeded();
        }
        assertThat(Cli.run("merge", folder.resolve("out")).succeeded().out()).isEqualTo(whole.out());
    }

    @Test
    void aRefusedRunLeavesNothing() {
        Path out = folder.resolve("new/results");
        String study = flags.get(0);
        assertThat(Cli.refusal("evaluate", study, "--pipeline", "mdm", "--labelled", 20, "--out", out))
                .contains("leaves none to score");
        assertThat(Cli.refusal("evaluate", flags, "--shard", "4/3", "--out", out))
                .contains("as in 2/8");
        assertThat(Cli.refusal("evaluate", flags, "--shard", "1/3")).contains("--out");
        assertThat(Cli.refusal("evaluate", flags, "--baseline", "ea-csp-ld", "--out", out))
                .contains("Did you mean 'ea-csp-lda'");
        assertThat(Cli.refusal("evaluate", flags, "--protocol", "cross-sesion", "--out", out))
                .contains("Did you mean 'cross-session'");
        assertThat(Cli.refusal("merge", folder)).contains("no finished shard");
        assertThat(folder).isEmptyDirectory();
    }

    private static void assertSameAsWhole(Path out) throws IOException {
        assertThat(files(out)).extracting(file -> file.getFileName().toString()).hasSameElementsAs(ResultFiles.NAMES);
        for (String name : ResultFiles.NAMES) {
            assertThat(withoutTimings(out.resolve(name))
                            .equals(withoutTimings(common.resolve("whole").resolve(name))))
                    .as(name)
                    .isTrue();
        }
    }

    private static String withoutTimings(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1).replaceAll("(?s)<h2>Timings.*?</section>", "");
    }

    private static String classPath() {
        return System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.toList();
        }
    }
}
