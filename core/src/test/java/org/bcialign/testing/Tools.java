package org.bcialign.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** What tests need beside a JDK. A test that lacks something is skipped and says what, except in CI, where it fails. */
public final class Tools {
    private Tools() {}

    public static void require(boolean present, String missing) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as(missing).isTrue();
        }
        Assumptions.assumeTrue(present, missing);
    }

    /** A program, by its name on the PATH or by its full path. */
    public static Path program(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder).resolve(name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed. Run scripts/install-packages.");
        return found.orElseThrow();
    }

    static void requirePythonModules(Program run) {
        Optional<String> missing = run.err()
                .lines()
                .filter(line -> line.startsWith("ModuleNotFoundError"))
                .findFirst();
        require(run.status() == 0 || missing.isEmpty(), missing.orElse("") + ". Run scripts/install-packages.");
    }
}
