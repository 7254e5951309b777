package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bcialign.server.ModelStore;
import org.bcialign.server.RunningServer;
import org.bcialign.server.ServerLimits;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    @TempDir
    static Path folder;

    private static RunningServer server;

    @BeforeAll
    static void serve() {
        server = new RunningServer(RunningServer.Address.loopback(0), ModelStore.of(List.of()), new ServerLimits(4));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Path train(Path study, String pipeline, Object... more) {
        Path model = folder.resolve(study.getFileName() + pipeline.replaceAll("\\W", "") + ".model");
        Cli.run("train", study, "--pipeline", pipeline, List.of(more), "--out", model)
                .succeeded();
        return model;
    }

    private static List<Map<String, String>> decode(String command, Object... arguments) {
        Path out = folder.resolve("decisions.csv");
        Cli.run(
                        command,
                        Stream.of(arguments)
                                .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
                                .toList(),
                        "--out",
                        out)
                .succeeded();
        return Cli.table(out);
    }

    private static void assertSame(List<Map<String, String>> actual, List<Map<String, String>> expected) {
        assertThat(actual).hasSameSizeAs(expected).isNotEmpty();
        for (String column : expected.get(0).keySet()) {
            if (column.equals("score") || column.startsWith("p_")) {
                assertThat(Cli.numbers(actual, column)).containsExactly(Cli.numbers(expected, column), within(1e-9));
            } else {
                assertThat(Cli.column(actual, column)).isEqualTo(Cli.column(expected, column));
            }
        }
    }

    /** A trip to the server for each single sample is slow, so only the shortest recording makes it. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "physionet-hands; ea-csp-lda; S042; physionet-mi/S042/S042R04.edf; true",
                "physionet-hands; ra(reference=rest)-mdm; S042; physionet-mi/S042/S042R04.edf physionet-mi/S042/S042R08.edf; false",
                "bci-iv-2b; auto; B09; bci-iv-2b/B09/01T.mat; false",
                "gtec-p300; auto; S5; gtec-p300/S5.mat; false",
                "gtec-p300; ea-xdawn-rgc; S5; gtec-p300/S5.mat; false"
            })
    void replayEqualsCausalPrediction(
            String study, String pipeline, String person, String names, boolean remoteSingles) {
        Path model = train(Shared.study(study), pipeline, "--exclude", person);
        List<Path> files = Stream.of(names.split(" "))
                .map(name -> Shared.path("data/" + name))
                .toList();
        List<Map<String, String>> expected = decode("predict", model, files, "--adapt", "causal");
        for (int chunk : List.of(1, 37, 5000)) {
            assertSame(decode("replay", model, files, "--chunk", chunk), expected);
            if (chunk > 1 || remoteSingles) {
                assertSame(
                        decode("replay", model, files, "--chunk", chunk, "--server", "127.0.0.1:" + server.port()),
                        expected);
            }
        }
    }

    @Test
    void aSessionAbstainsWherePredictionDoes() {
        Path model = train(Shared.study("physionet-hands"), "ra-ts-lr", "--exclude", "S042");
        Path run = Shared.handRuns("S042").get(0);
        List<Map<String, String>> expected = decode("predict", model, run, "--adapt", "causal", "--abstain", "0.7");
        assertThat(Cli.column(expected, "flag")).contains("unsure", "");
        assertSame(decode("replay", model, run, "--abstain", "0.7"), expected);
        assertSame(
                decode("replay", model, run, "--abstain", "0.7", "--server", "127.0.0.1:" + server.port()), expected);
    }

    @Test
    void aStateSavedOnTheServerResumesHere() {
        Path model = train(Shared.study("physionet-hands"), "ra-mdm", "--exclude", "S042");
        List<Path> runs = Shared.handRuns("S042");
        Path state = folder.resolve("S042.state");
        decode("replay", model, runs.get(0), "--save-state", state, "--server", "127.0.0.1:" + server.port());
        assertSame(
                decode("replay", model, runs.get(1), "--state", state),
                decode("predict", model, runs.subList(0, 2), "--adapt", "causal")
                        .subList(15, 30));
        assertThat(Cli.refusal("replay", model, runs.get(0), "--state", model, "--out", folder.resolve("no.csv")))
                .contains("not a bcialign session state");
        assertThat(Cli.refusal("replay", model, runs.get(0), "--save-state", model, "--out", folder.resolve("no.csv")))
                .contains(model.toString());
        assertThat(folder.resolve("no.csv")).doesNotExist();
    }

    @Test
    void causalAlignmentCostsLittleOnCompetitionData() {
        Function<String, Double> accuracy = adapt -> {
            Path out = folder.resolve(adapt);
            Cli.run("evaluate", Shared.study("bci-iv-2b"), "--pipeline", "ra-mdm", "--adapt", adapt, "--out", out)
                    .succeeded();
            return Arrays.stream(Cli.numbers(Cli.table(out.resolve("scores.csv")), "accuracy"))
                    .average()
                    .orElseThrow();
        };
        assertThat(accuracy.apply("causal")).isCloseTo(accuracy.apply("offline"), within(0.025));
    }
}
