package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.bcialign.core.util.Version;
import org.bcialign.spi.Stage;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user gets it: unpacked far from the checkout. */
class ArchiveIT {
    @TempDir
    static Path folder;

    static Path home;
    static Program demo;

    @BeforeAll
    static void unpackAndRunTheDemo() {
        Program.run(
                        folder,
                        "unzip",
                        "-q",
                        Shared.root().resolve("cli/target/bcialign-" + Version.current() + ".zip"),
                        "-d",
                        "my tools")
                .succeeded();
        home = folder.resolve("my tools/bcialign");
        demo = Program.run(folder, home.resolve("bin/bcialign"), "demo").succeeded();
    }

    @Test
    void theDemoSaysThatItIsSimulatedAndLeavesAStudy() {
        assertThat(demo.out()).contains("SIMULATED", "ea-csp-lda", "ea-xdawn-slda", "A new subject");
        assertThat(demo.err()).isEmpty();
        assertThat(folder.resolve("bcialign-demo/motor-imagery.yaml")).isRegularFile();
    }

    @Test
    void theReadmesJavaExampleCompilesAndRuns() throws IOException {
        Path source = Files.writeString(folder.resolve("Example.java"), javaBlock("README.md"));
        assertThat(Program.run(folder, "java", "-cp", home + "/lib/*", source)
                        .succeeded()
                        .out())
                .contains("ea-csp-lda (offline) on sim1", " s: left (p = ");
    }

    @Test
    void theManualsStageRunsFromOutside() throws IOException {
        Path classes = folder.resolve("plug-in");
        Program.run(
                        folder,
                        "javac",
                        "-cp",
                        home + "/lib/*",
                        "-d",
                        classes,
                        Files.writeString(folder.resolve("LogPower.java"), javaBlock("docs/how-to/own-stage.md")))
                .succeeded();
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Stage.class.getName()),
                "LogPower");
        Program run = Program.run(
                folder,
                Map.of("BCIALIGN_CLASSPATH", classes.toString()),
                home.resolve("bin/bcialign"),
                "evaluate",
                "bcialign-demo/motor-imagery.yaml",
                "--pipeline",
                "ea-logpower-lda");
        assertThat(run.succeeded().out()).containsPattern("ea-logpower-lda.*mean.* [89]\\d\\.\\d%");
    }

    /** The first Java example on a page that is a whole class. */
    private static String javaBlock(String page) throws IOException {
        return Pattern.compile("(?s)```java\n(import.*?)```")
                .matcher(Files.readString(home.resolve(page)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
