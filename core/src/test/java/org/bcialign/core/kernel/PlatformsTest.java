package org.bcialign.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other processors and Javas, started as the launchers start them, give what {@link KernelsTest} checks in this one. */
class PlatformsTest {
    private static final Path THIS_JAVA = Path.of(System.getProperty("java.home"));
    private static final String LAUNCHER = "@" + Shared.root().resolve("cli/src/main/bin/jvm.options");
    private static final String AVX2 = "-XX:UseAVX=2";

    private static List<double[]> geometry;
    private static List<double[]> hardCases;

    @TempDir
    Path folder;

    /** @param lanes 0 for EJML */
    private record Run(int lanes, DoubleBuffer results) {
        double[] next(int count) {
            double[] values = new double[count];
            results.get(values);
            return values;
        }
    }

    @BeforeAll
    static void computeHere() {
        geometry = Probe.geometry();
        hardCases = Probe.hardCases();
    }

    @Test
    void avx2AloneChangesNoBit() throws IOException {
        assumeTrue(isX86(), "Only x86 processors have AVX2.");
        assertThat(lanesOfIdenticalRun(THIS_JAVA, AVX2)).isEqualTo(4);
    }

    @Test
    void anotherJavaChangesNoBit() throws IOException {
        List<Path> others = otherJavas();
        assumeTrue(!others.isEmpty(), "No other Java 17 or later is installed beside " + THIS_JAVA + ".");
        for (Path java : others) {
            assertThat(lanesOfIdenticalRun(java)).isGreaterThan(1);
            if (isX86()) {
                assertThat(lanesOfIdenticalRun(java, AVX2)).isEqualTo(4);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:-UseFMA", "-Dbcialign.kernels=ejml"})
    void ejmlTakesOverAndAgrees(String option) throws IOException {
        Run run = probe(THIS_JAVA, option);
        assertThat(run.lanes()).isZero();
        geometry.forEach(expected -> assertClose(run.next(expected.length), expected, 1e-11));
    }

    private int lanesOfIdenticalRun(Path java, String... options) throws IOException {
        Run run = probe(java, options);
        Stream.concat(geometry.stream(), hardCases.stream())
                .forEach(expected -> assertThat(run.next(expected.length))
                        .as(java + " " + List.of(options))
                        .isEqualTo(expected));
        return run.lanes();
    }

    private Run probe(Path java, String... options) throws IOException {
        Path results = folder.resolve("results");
        List<Object> command = new ArrayList<>(List.of(java.resolve("bin/java"), LAUNCHER, "-XX:+UseSerialGC"));
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName(), results));
        Program program = Program.run(folder, command.toArray()).succeeded();
        assertThat(program.err()).isEmpty();
        return new Run(
                Integer.parseInt(program.out()),
                ByteBuffer.wrap(Files.readAllBytes(results)).asDoubleBuffer());
    }

    private static boolean isX86() {
        return List.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
    }

    private static List<Path> otherJavas() throws IOException {
        List<Path> others = new ArrayList<>();
        try (Stream<Path> neighbours = Files.list(THIS_JAVA.toRealPath().getParent())) {
            for (Path home : neighbours.sorted().toList()) {
                Path release = home.resolve("release");
                if (!Files.isSymbolicLink(home)
                        && !Files.isSameFile(home, THIS_JAVA)
                        && Files.isRegularFile(release)
                        && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                    others.add(home);
                }
            }
        }
        return others;
    }
}
