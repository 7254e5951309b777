package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.testing.Program;
import org.bcialign.testing.Simulated;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files and models that the decoding commands take and refuse, on simulated people. */
class DecodingCommandsTest {
    @TempDir
    static Path folder;

    private static Path run;

    @BeforeAll
    static void simulate() {
        SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 1, 6, 4);
        run = folder.resolve("motor-imagery/sim1.edf");
    }

    @Test
    void twoOutputsMayNotBeOneFileUnderAnyName(@TempDir Path out) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), out);
        for (Path state : List.of(out.resolve("x"), out.resolve("new/../x"), link.resolve("x"))) {
            assertThat(Cli.refusal(replay("--out", out.resolve("x"), "--save-state", state)))
                    .contains("Two outputs");
            assertThat(out).isEmptyDirectory();
        }
    }

    @Test
    void noOutputButTheStateReplacesAnInput(@TempDir Path out) {
        Path state = out.resolve("state");
        Path table = out.resolve("x.csv");
        Cli.run(replay("--out", table, "--save-state", state)).succeeded();
        Cli.run(replay("--out", table, "--state", state, "--save-state", state)).succeeded();
        assertThat(Cli.refusal(replay("--out", state, "--state", state))).contains("one of the inputs");
        assertThat(Cli.refusal(replay("--out", table, "--save-state", run))).contains("one of the inputs");
        assertThat(Cli.refusal(replay("--out", run))).contains("one of the inputs");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("state", "x.csv");
    }

    @Test
    void replayDoesWithoutAChannelAsPredictDoes(@TempDir Path out) {
        Path model = out.resolve("hands.model");
        ModelFile.write(Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda"), model);
        Recording whole = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
        Path all = out.resolve("all.mat");
        Path fewer = out.resolve("fewer.mat");
        Outputs.writeOne(all, MatWriter.of(whole));
        Outputs.writeOne(
                fewer,
                MatWriter.of(Recording.continuous(
                        "",
                        whole.channels().subList(0, 7),
                        whole.rate(),
                        whole.segments().get(0).selectRows(0, 1, 2, 3, 4, 5, 6),
                        whole.events())));
        Cli.run("predict", model, fewer, "--adapt", "causal", "--out", out.resolve("predicted.csv"))
                .succeeded();
        assertThat(Cli.run("replay", model, fewer, "--out", out.resolve("replayed.csv"))
                        .succeeded()
                        .err())
                .containsOnlyOnce("lacks the channel CP3");
        assertThat(Cli.numbers(Cli.table(out.resolve("replayed.csv")), "score"))
                .containsExactly(Cli.numbers(Cli.table(out.resolve("predicted.csv")), "score"), within(1e-9));
        Program later = Cli.run("replay", model, all, fewer, "--out", out.resolve("both.csv"))
                .succeeded();
        assertThat(later.err()).contains("fewer.mat: It lacks the channel CP3");
        assertThat(later.out()).contains("Decoded " + 2 * whole.events().size() + " trials");
    }

    @Test
    void anUnknownBuiltInModelIsNoMissingFile() {
        assertThat(Cli.refusal("predict", "builtin:hand", run, "--out", folder.resolve("x.csv")))
                .contains("hands")
                .doesNotContain("no such file");
    }

    @Test
    void aBuiltInModelIsExportedOnceItHasMetARecording() {
        Path exported = folder.resolve("hands.mat");
        assertThat(Cli.refusal("export", "builtin:hands", "--to", "matlab")).contains("--person");
        Cli.run("export", "builtin:hands", "--to", "matlab", "--person", run, "--out", exported)
                .succeeded();
        assertThat(ModelMat.read(exported).preprocessing().channels()).contains("C3", "C4");
    }

    @Test
    void resultsThatCannotBePrintedAreAFailure() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), "stages"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("standard output is full or closed");
    }

    private static List<Object> replay(Object... options) {
        return Stream.concat(
                        Stream.of("replay", "builtin:hands", run, "--event", "1", "--event", "2"), Stream.of(options))
                .toList();
    }
}
