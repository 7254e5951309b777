package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.CrossSubject;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.workflow.Evaluate;
import org.bcialign.workflow.FileStudy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Motor imagery and SSVEP on real EEG, with no labels from the person and with no other recordings. */
class NoRecordingsTest {
    /** The cosine of the smallest angle between two subspaces is their largest canonical correlation. */
    private static final String PEER = """
            import numpy as np
            from scipy import io, linalg, signal
            from sklearn.covariance import ledoit_wolf

            m = io.loadmat('in.mat')
            lights = (13, 17, 21)
            time = np.arange(512) / 256


            def both_ways(x: np.ndarray, edges: object, kind: str) -> np.ndarray:
                return signal.sosfiltfilt(signal.butter(2, edges, kind, fs=256, output='sos'), x, padtype=None)


            def correlation(x: np.ndarray, hertz: float) -> float:
                waves = np.array([f(2 * np.pi * h * hertz * time) for h in (1, 2) for f in (np.sin, np.cos)])
                return np.cos(linalg.subspace_angles(*[a.T - a.T.mean(0) for a in (x, waves)]).min())


            for i, x in enumerate(m['x'].transpose(2, 0, 1)):
                print(np.abs(np.exp(m['cca'][i]) - [correlation(x, f) for f in lights]).max())
                bank = [sum((n ** -1.25 + 0.25) * correlation(both_ways(x, 13 * n - 2, 'high'), f) ** 2
                            for n in (1, 2, 3)) for f in lights]
                print(np.abs(np.exp(2 * m['fbcca'][i]) - bank).max())
                blocks = linalg.block_diag(*[ledoit_wolf(both_ways(x, [f - 0.5, f + 0.5], 'band').T)[0] for f in lights])
                print(np.abs(m['fbcov'][..., i] - blocks).max() / blocks.max())
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"bci-iv-2b, 0.73, 0.73", "physionet-hands, 0.81, 0.81", "ssvep-exoskeleton, 0.89, 0.90"})
    void untrainedAndAutoReachTheirAimsCausally(String study, double untrained, double auto) {
        Map<String, Double> accuracy = accuracies(Shared.study(study), Adapt.CAUSAL);
        assertThat(accuracy.get("untrained")).isGreaterThanOrEqualTo(untrained);
        assertThat(accuracy.get("auto")).isGreaterThanOrEqualTo(auto);
    }

    @Test
    void restIsFoundAsAFourthClass() throws IOException {
        Path study = Files.writeString(
                folder.resolve("rest.yaml"),
                Files.readString(Shared.study("ssvep-exoskeleton"))
                        .replace("../data", Shared.path("data").toString())
                        .replace("fast: 3}", "fast: 3, rest: 1}"));
        assertThat(accuracies(study, Adapt.OFFLINE).values()).allMatch(accuracy -> accuracy >= 0.78);
    }

    /** The answers pair each of the file's codes with its class, which the model is never told. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "builtin:hands|physionet-mi/S042/S042R04.edf|T1=left T2=right|0.7",
                "builtin:ssvep(13,17,21)|ssvep-exoskeleton/subject03/session1_raw.fif|2=13 4=17 3=21|0.9"
            })
    void aBuiltInModelDecodesAStrangersFileTheSameInReplayAndPredict(
            String model, String name, String answers, double least) {
        Path file = Shared.path("data/" + name);
        Map<String, String> classOf = Stream.of(answers.split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        List<String> events = classOf.keySet().stream()
                .flatMap(code -> Stream.of("--event", code))
                .toList();
        Cli.run("replay", model, file, events, "--out", folder.resolve("live.csv"))
                .succeeded();
        Cli.run("predict", model, file, events, "--adapt", "causal", "--out", folder.resolve("file.csv"))
                .succeeded();
        List<Map<String, String>> live = Cli.table(folder.resolve("live.csv"));
        assertThat(Cli.numbers(live, "score"))
                .containsExactly(Cli.numbers(Cli.table(folder.resolve("file.csv")), "score"), within(1e-9));
        List<String> truth = Recordings.read(file, ReadOptions.DEFAULT, Notices.IGNORE).events().stream()
                .map(event -> classOf.get(event.code()))
                .filter(Objects::nonNull)
                .toList();
        assertThat(live).hasSameSizeAs(truth);
        assertThat(IntStream.range(0, truth.size())
                        .filter(i -> truth.get(i).equals(live.get(i).get("predicted"))))
                .hasSizeGreaterThan((int) (least * truth.size()));
    }

    @Test
    void ccaAndFilterBankCovariancesMatchScipyAndScikitLearn() {
        Domain session = load(Shared.study("ssvep-exoskeleton"), "subject03")
                .sessions()
                .get(0)
                .all()
                .select(0, 1, 2);
        Outputs.writeOne(
                folder.resolve("in.mat"),
                new MatWriter()
                        .add("x", MatArray.of(session.signals()))
                        .add("cca", MatArray.of(List.of(through("cca", session).features())))
                        .add(
                                "fbcca",
                                MatArray.of(List.of(through("fbcca", session).features())))
                        .add("fbcov", MatArray.of(through("fbcov", session).covariances())));
        assertThat(Program.run(folder, Program.PYTHON, "-c", PEER)
                        .succeeded()
                        .out()
                        .lines()
                        .map(Double::valueOf))
                .hasSize(9)
                .allMatch(error -> error < 1e-8);
    }

    private static Domain through(String stage, Domain session) {
        return ConfiguredStage.parse(stage + "(hz=13+17+21)", Kind.TRIALS)
                .perDomain(List.of())
                .applyToTarget(session, Adapt.OFFLINE, Notices.IGNORE);
    }

    private static Cohort load(Path study, String... only) {
        FileStudy all = FileStudy.read(study);
        List<String> others = all.subjects().stream()
                .filter(subject -> only.length > 0 && !List.of(only).contains(subject))
                .toList();
        return all.without(others).loadFor(List.of(Pipeline.parse("auto")), Notices.IGNORE, Progress.IGNORE);
    }

    private static Map<String, Double> accuracies(Path study, Adapt adapt) {
        return new CrossSubject(load(study), adapt, 0, Notices.IGNORE)
                .run(Evaluate.parse(List.of("untrained", "auto")), Progress.IGNORE).stream()
                        .collect(Collectors.groupingBy(
                                Outcome::pipeline,
                                Collectors.averagingDouble(
                                        outcome -> outcome.metrics().accuracy())));
    }
}
