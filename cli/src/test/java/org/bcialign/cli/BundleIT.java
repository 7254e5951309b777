package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bcialign.core.util.Version;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The Linux bundle, unpacked far from where it was made, with no other Java to be found. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "Bundles are made on Linux on x86-64.")
@Tag("slow")
class BundleIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Map<String, String> withoutJava;

    @BeforeAll
    static void bundleAndUnpack() throws IOException {
        Stream.of("cmake", "cc", "make").forEach(Tools::program);
        // Compressing would take half of the time.
        Path quick = Files.createDirectory(folder.resolve("quick"));
        Files.writeString(quick.resolve("gzip"), "#!/bin/sh\nexec cat\n");
        Files.setPosixFilePermissions(quick.resolve("gzip"), PosixFilePermissions.fromString("rwx------"));
        String archive = Program.run(
                        folder,
                        Map.of(
                                "PATH",
                                quick + File.pathSeparator + System.getenv("PATH"),
                                "JAVA_HOME",
                                System.getProperty("java.home")),
                        Shared.root().resolve("scripts/bundle"),
                        "out",
                        "--from",
                        Installation.home(),
                        "--no-cache")
                .succeeded()
                .out();
        assertThat(archive).isEqualTo("out/bcialign-" + Version.current() + "-linux-x64.tar.gz\n");
        Path unpacked = Files.createDirectory(folder.resolve("my tools é"));
        Program.run(unpacked, "tar", "-xf", Files.move(folder.resolve(archive.strip()), folder.resolve("bundle.tar")))
                .succeeded();
        home = unpacked.resolve("bcialign");
        Path path = Files.createDirectory(folder.resolve("path"));
        for (String tool : List.of("bash", "dirname", "nproc")) {
            Files.copy(Tools.program(tool), path.resolve(tool));
        }
        withoutJava = Map.of(
                "PATH", path.toString(), "JAVA_HOME", folder.resolve("nowhere").toString());
    }

    @Test
    void theDoctorPassesItsJavaAndItsCLibrary() {
        assertThat(Program.run(
                                folder,
                                withoutJava,
                                home.resolve("bin/bcialign"),
                                "doctor",
                                "--library",
                                home.resolve("lib/libbcialign.so"))
                        .succeeded()
                        .out())
                .contains(" in " + home.resolve("runtime"), "TunedKernels", "ok    gRPC", "ok    C library");
        assertThat(home.resolve("runtime/legal/java.base")).isNotEmptyDirectory();
        assertThat(home.resolve("runtime/include/jni.h")).isRegularFile();
    }

    @Test
    void aCProgramFindsThatJava() {
        Path sources = Shared.root().resolve("cli/src/test/native");
        Program.run(
                        folder,
                        "cc",
                        "-o",
                        "start",
                        sources.resolve("start.c"),
                        "-I" + home.resolve("include"),
                        "-L" + home.resolve("lib"),
                        "-lbcialign",
                        "-Wl,-rpath," + home.resolve("lib"))
                .succeeded();
        assertThat(Program.run(folder, withoutJava, folder.resolve("start"))
                        .succeeded()
                        .out())
                .isEqualTo("left\n");
    }

    /** A module that the runtime lacks would only show when the command that needs it runs. */
    @Test
    void theRuntimeHasEveryModuleThatTheSourcesImport() throws IOException {
        Set<String> packages = new HashSet<>();
        try (Stream<Path> files = Files.walk(Shared.root())) {
            files.filter(file -> Shared.root()
                            .relativize(file)
                            .toString()
                            .matches("(?!bench|deep)[^/]+/src/main/java/.*\\.java"))
                    .flatMap(file -> Pattern.compile("(?m)^import (?:static )?([a-z0-9.]+)\\.[A-Z]")
                            .matcher(HostCase.read(file))
                            .results())
                    .forEach(found -> packages.add(found.group(1)));
        }
        List<String> needed = ModuleFinder.ofSystem().findAll().stream()
                .map(ModuleReference::descriptor)
                .filter(module -> module.packages().stream().anyMatch(packages::contains))
                .map(module -> module.name())
                .toList();
        assertThat(needed).contains("java.base", "jdk.incubator.vector");
        assertThat(HostCase.read(home.resolve("runtime/release")).split("[\" ]", -1))
                .containsAll(needed);
    }

    @Test
    void resultsForAFullDiskAreAFailure() {
        Program run = Program.run(folder, "bash", "-c", "\"$0\" --version >/dev/full", home.resolve("bin/bcialign"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("standard output is full or closed");
    }
}
