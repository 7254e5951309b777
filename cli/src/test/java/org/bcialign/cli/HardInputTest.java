package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.edf.EdfWriter;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real recordings, spoiled as labs' recordings are. The model is trained on two subjects, and decodes the third. */
class HardInputTest {
    private static final int[] ALL = IntStream.range(0, 8).toArray();
    private static final String NEWCOMER = "S042";

    private static Path model;

    @TempDir
    Path folder;

    private String warnings = "";
    private int evaluations;

    @BeforeAll
    static void train(@TempDir Path sources) {
        model = sources.resolve("model");
        Cli.run(
                        "train",
                        study(sources, spoiled -> spoiled),
                        "--exclude",
                        NEWCOMER,
                        "--pipeline",
                        "ra-mdm",
                        "--out",
                        model)
                .succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "causal"})
    void spoiledTrialsAreFlaggedAndReachNoReference(String adapt) {
        Spoiled spoiled = Spoiled.of(NEWCOMER, 0)
                .inTrial(3, 0.1, value -> Double.NaN, 2)
                .inTrial(5, 1, value -> Math.max(-500, Math.min(500, 100 * value)), 4)
                .inTrial(7, 2, value -> 8092, ALL)
                .inTrial(9, 0.5, value -> 1e6 * value, 0, 1)
                .inTrial(11, 0.5, value -> 0, 6)
                .inTrial(13, 0.001, value -> Double.POSITIVE_INFINITY, 7);
        List<Map<String, String>> rows = predict(adapt, spoiled);
        List<Integer> bad = List.of(3, 5, 7, 9, 11, 13);
        assertThat(rows.stream()
                        .filter(row -> !row.get("flag").isEmpty())
                        .map(row -> Integer.valueOf(row.get("trial"))))
                .containsExactlyElementsOf(bad);
        assertThat(warnings).contains("6 trials flagged");
        Spoiled clean = Spoiled.of(NEWCOMER, 0);
        Recording withoutThem = clean.recording()
                .withEvents(IntStream.range(0, 15)
                        .filter(i -> !bad.contains(i + 1))
                        .mapToObj(clean.cues()::get)
                        .toList());
        assertThat(Cli.numbers(
                        rows.stream().filter(row -> row.get("flag").isEmpty()).toList(), "score"))
                .containsExactly(scores(adapt, new Spoiled(withoutThem)), within(1e-9));
    }

    @Test
    void inspectNamesEachFault() {
        Spoiled spoiled =
                Spoiled.of("S015", 0).inTrial(3, 0.1, value -> Double.NaN, 2).inTrial(5, 1, value -> 900, 4);
        spoiled = spoiled.plus("Oz", Matrix.zeros(1, spoiled.signal().columns()))
                .plus("Pz", Spoiled.of("S015", 1).signal().selectRows(3).times(9))
                .plus("VEOG", Matrix.zeros(1, spoiled.signal().columns()))
                .inTrial(7, 2, value -> 0, IntStream.range(0, 10).toArray());
        Path file = spoiled.with(spoiled.signal().times(1e-6)).save(folder.resolve("spoiled.dat"));
        assertThat(Cli.run("inspect", file, "--json").succeeded().out())
                .contains(
                        "\"not_eeg\":[\"VEOG\"]",
                        "\"rank\":9",
                        "\"flat\":[\"Oz\"]",
                        "\"noisy\":[\"Pz\"]",
                        "\"gaps\":2",
                        "\"clipped\":{\"C4\":1}",
                        "\"likely_unit\":\"volts\"");
        assertThat(Cli.run("inspect", Shared.handRuns("S015").get(0), "--json").out())
                .contains(
                        "\"rank\":64,\"flat\":[],\"noisy\":[],\"gaps\":0,\"clipped\":{},\"bad_samples\":0,\"likely_unit\":\"microvolts\"");
    }

    @Test
    void flatUnconnectedAndOtherChannelsAreLeftOutAndNamed() {
        List<Map<String, String>> clean = evaluate(study(folder.resolve("clean"), spoiled -> spoiled));
        Path study = study(folder, spoiled -> {
            int samples = spoiled.signal().columns();
            return spoiled.plus("Pz", Matrix.of(1, samples, (row, i) -> 37.5))
                    .plus("Status", Matrix.of(1, samples, (row, i) -> i % 900 < 5 ? 65000 : 0))
                    .plus("EOG-left", spoiled.signal().selectRows(0).times(40))
                    .plus("Right AUX", spoiled.signal().selectRows(1));
        });
        assertThat(Cli.numbers(evaluate(study), "score")).containsExactly(Cli.numbers(clean, "score"), within(1e-9));
        assertThat(warnings).contains("not EEG: Status, EOG-left, Right AUX", "Pz is flat in S001, S015, S042");
        evaluate(study(
                folder.resolve("nan"),
                spoiled -> spoiled.plus("Oz", Matrix.of(1, spoiled.signal().columns(), (row, i) -> Double.NaN))));
        assertThat(warnings).contains("Oz is flat", "left out for everyone");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 1e3})
    void anotherUnitInOneFileChangesNoDecision(double factor) {
        Spoiled first = Spoiled.of(NEWCOMER, 0);
        Spoiled second = Spoiled.of(NEWCOMER, 1);
        double[] expected = scores("offline", first, second);
        // Float32 rounds the scaled values.
        assertThat(scores("offline", first, second.with(second.signal().times(factor))))
                .containsExactly(expected, within(1e-5));
        assertThat(scores("offline", first.with(first.signal().times(factor)), second))
                .containsExactly(expected, within(1e-5));
    }

    @Test
    void channelsAreMatchedByNameAndAMissingOneIsNamed() {
        Spoiled clean = Spoiled.of(NEWCOMER, 0);
        Spoiled respelt = clean.with(
                List.of("T3", "cp4", "CP3-A2", "EEG C4-Ref", "CZ", "C3..", "EEG:FC4", "Fc3."),
                clean.signal().selectRows(7, 6, 5, 4, 3, 2, 1, 0));
        assertThat(scores("offline", respelt)).isEqualTo(scores("offline", clean));
        Path lacking = clean.with(
                        Spoiled.MOTOR_CHANNELS.subList(1, 8), clean.signal().selectRows(1, 2, 3, 4, 5, 6, 7))
                .save(folder.resolve("lacking.dat"));
        assertThat(Cli.run("predict", model, lacking, "--out", folder.resolve("out.csv"))
                        .succeeded()
                        .err())
                .contains("lacking.dat: It lacks the channel FC3. Decoding goes on")
                .containsOnlyOnce("FC3");
        assertThat(Cli.table(folder.resolve("out.csv")))
                .hasSize(15)
                .allMatch(row -> row.get("flag").isEmpty());

        Path few = clean.with(
                        Spoiled.MOTOR_CHANNELS.subList(3, 8), clean.signal().selectRows(3, 4, 5, 6, 7))
                .save(folder.resolve("few.dat"));
        assertThat(Cli.refusal("predict", model, few, "--out", folder.resolve("none.csv")))
                .contains("few.dat", "lacks the channels FC3, FC4, C3", "At most 2");
    }

    @Test
    void oneSubjectAtAnotherRateIsResampledWithANotice() {
        Path study = study(folder, spoiled -> spoiled);
        double[] expected = Cli.numbers(evaluate(study), "score");
        Recording own = Spoiled.of(NEWCOMER, 0).recording();
        new Spoiled(Recording.continuous(
                        "",
                        own.channels(),
                        500,
                        SignalChain.resampled(own.segments().get(0), 160, 500),
                        own.events()))
                .save(folder.resolve(NEWCOMER + "R0.dat"));
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertThat(Cli.numbers(evaluate(study), "score")).containsExactly(expected, within(0.01 * largest));
        assertThat(warnings).contains("S042R0.dat: Resampled from 500 to 160 Hz");
    }

    @Test
    void aCopyUnderAnotherSubjectIsReported() {
        Path study = study(folder, spoiled -> spoiled);
        evaluate(study);
        assertThat(warnings).doesNotContain("same trials");
        Spoiled.of("S015", 0).save(folder.resolve("S099R0.dat"));
        evaluate(study);
        assertThat(warnings).contains("S015 and S099 hold the same trials");
    }

    @Test
    void aCopyIsFoundAtAnotherGainWithSixteenBitsAndWithoutItsFirstTrials() {
        study(folder, spoiled -> spoiled);
        Spoiled original = Spoiled.of("S015", 0);
        List<Event> later = original.cues().stream()
                .skip(2)
                .map(cue -> new Event(cue.code().replace("T", "TargetCode="), 0, cue.onset()))
                .toList();
        Recording copy = original.with(original.signal().times(0.37)).recording();
        Outputs.writeOne(folder.resolve("S099R0.edf"), new EdfWriter(copy.withEvents(later), "X"));
        evaluate(Spoiled.write(folder.resolve("study.yaml"), Spoiled.STUDY.replace(".dat", ".{format}")));
        assertThat(warnings).contains("S015 and S099 hold the same trials").containsOnlyOnce("same trials");
    }

    @Test
    void aTruncatedFileGivesItsWholePartAndAnInflatedHeaderNoAllocation() throws IOException {
        byte[] bytes = Files.readAllBytes(Shared.handRuns(NEWCOMER).get(0));
        Path half = Files.write(folder.resolve("half.edf"), Arrays.copyOf(bytes, bytes.length / 2));
        Program run = Cli.run(
                        "predict", model, half, "--event", "T1", "--event", "T2", "--out", folder.resolve("out.csv"))
                .succeeded();
        assertThat(run.err()).contains("half.edf: The file is cut short");
        assertThat(Cli.table(folder.resolve("out.csv"))).hasSize(7);
        System.arraycopy("99999999".getBytes(StandardCharsets.US_ASCII), 0, bytes, 236, 8);
        assertThat(Cli.run("inspect", Files.write(folder.resolve("long.edf"), bytes))
                        .succeeded()
                        .err())
                .contains("123 whole records of 99999999");
        System.arraycopy("9999".getBytes(StandardCharsets.US_ASCII), 0, bytes, 252, 4);
        assertThat(Cli.refusal("inspect", Files.write(folder.resolve("wide.edf"), bytes)))
                .contains("9999 channels", "4096");
    }

    /** The variables that MATLAB wrote follow one another in the file, so real ones can be put beside real trials. */
    @ParameterizedTest
    @ValueSource(strings = {"table", "string"})
    void aTableOrAStringBesideTheDataIsNamedOnlyIfItIsNeeded(String kind) throws IOException {
        byte[] trials = Files.readAllBytes(Shared.path("data/bci-iv-2b/B01/01T.mat"));
        Path file = Files.write(
                folder.resolve("both.mat"), Files.readAllBytes(Shared.path("data/formats/mat/" + kind + ".mat")));
        Files.write(file, Arrays.copyOfRange(trials, 128, trials.length), StandardOpenOption.APPEND);
        Program run = Cli.run("inspect", file, "--json").succeeded();
        assertThat(run.out()).contains("\"trials\":120");
        assertThat(run.err()).isEmpty();
        String name = kind.equals("table") ? "t" : "doubleQuoteString";
        Path study = Spoiled.write(
                folder.resolve("study.yaml"),
                Spoiled.STUDY.replace("{subject}R{run}.dat", "both.mat")
                        + "mat: {trials: data, axes: [sample, channel, trial], labels: " + name + "}");
        assertThat(Cli.refusal("inspect", file, "--study", study)).contains("'" + name + "' is a " + kind);
    }

    /** One run of each subject. */
    private static Path study(Path place, UnaryOperator<Spoiled> spoil) {
        Spoiled.SUBJECTS.forEach(
                subject -> spoil.apply(Spoiled.of(subject, 0)).save(place.resolve(subject + "R0.dat")));
        return Spoiled.write(place.resolve("study.yaml"), Spoiled.STUDY);
    }

    private List<Map<String, String>> evaluate(Path study) {
        Path out = folder.resolve("out" + evaluations++);
        warnings = Cli.run("evaluate", study, "--pipeline", "ra-mdm", "--out", out)
                .succeeded()
                .err();
        return Cli.table(out.resolve("predictions.csv"));
    }

    private double[] scores(String adapt, Spoiled... runs) {
        return Cli.numbers(predict(adapt, runs), "score");
    }

    private List<Map<String, String>> predict(String adapt, Spoiled... runs) {
        List<Path> files = IntStream.range(0, runs.length)
                .mapToObj(i -> runs[i].save(folder.resolve("run" + i + ".dat")))
                .toList();
        warnings = Cli.run("predict", model, files, "--adapt", adapt, "--out", folder.resolve("out.csv"))
                .succeeded()
                .err();
        return Cli.table(folder.resolve("out.csv"));
    }
}
