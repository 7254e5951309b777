package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds examples/java against the archive's jars alone, as a lab would, and uses the alignment that it adds. */
class OwnProjectIT {
    @TempDir
    Path folder;

    @Test
    void itDecodesArraysAndItsAlignmentWorksInEvaluateAndReplay() {
        Path sources = Shared.root().resolve("examples/java/src/main");
        Path jdk = Path.of(System.getProperty("java.home"), "bin");
        String jars = Installation.home().resolve("lib") + File.separator + "*";
        String own = folder + File.pathSeparator + sources.resolve("resources");
        Program.run(
                        folder,
                        jdk.resolve("javac"),
                        "-Xlint:all,-processing",
                        "-Werror",
                        "-cp",
                        jars,
                        "-d",
                        folder,
                        sources.resolve("java/example/DecodeArrays.java"),
                        sources.resolve("java/example/EqualPower.java"))
                .succeeded();
        assertThat(Program.run(
                                folder,
                                jdk.resolve("java"),
                                "-cp",
                                jars + File.pathSeparator + own,
                                "example.DecodeArrays")
                        .succeeded()
                        .out())
                .contains("mean power is 1.0")
                .containsPattern("ea-csp-lda decodes (3[6-9]|40) of 40")
                .containsPattern("equal-csp-lda decodes (3[6-9]|40) of 40");

        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 3, 24, 6);
        for (String command : List.of(
                "evaluate " + study.getFileName() + " --pipeline equal-csp-lda --adapt causal --out results",
                "train " + study.getFileName() + " --pipeline equal-csp-lda --exclude sim3 --out own.model",
                "replay own.model motor-imagery/sim3.edf --out live.csv")) {
            Stream<Object> words = Stream.concat(
                    Stream.of(Installation.home().resolve("bin/bcialign")), Stream.of(command.split(" ")));
            Program.run(folder, Map.of("BCIALIGN_CLASSPATH", own), words.toArray())
                    .succeeded();
        }
        List<Map<String, String>> evaluated = Cli.table(folder.resolve("results/predictions.csv")).stream()
                .filter(row -> row.get("subject").equals("sim3"))
                .toList();
        assertThat(Cli.numbers(Cli.table(folder.resolve("live.csv")), "score"))
                .hasSize(24)
                .containsExactly(Cli.numbers(evaluated, "score"), within(1e-9));
    }
}
