package org.bcialign.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MutationTest {
    /** For a longer search, give -Dbcialign.mutations=5000 and another -Dbcialign.seed. */
    @Test
    void aSpoiledFileGivesAResultOrAClearErrorInASmallHeap(@TempDir Path folder) {
        Program run = Program.run(
                        folder,
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Mutations.class.getName(),
                        folder,
                        Shared.path("data"),
                        Integer.getInteger("bcialign.mutations", 80),
                        Integer.getInteger("bcialign.seed", 1))
                .succeeded();
        assertThat(run.out().lines())
                .noneMatch(line -> line.startsWith("FAULT"))
                .hasSize(44);
        // A kind that is always refused, or never, would not be tested at all.
        assertThat(run.out().lines().filter(line -> !line.matches("(testdouble|test3d|.*\\.model ).*")))
                .allMatch(line -> line.matches(".* read [1-9]\\d* refused [1-9]\\d*"));
    }
}
