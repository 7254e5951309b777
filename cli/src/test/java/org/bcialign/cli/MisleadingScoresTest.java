package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.bcialign.testing.Simulated;
import org.bcialign.workflow.demo.SimulatedStudy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A score must not look better than the decoder is. */
class MisleadingScoresTest {
    private static final int BLOCK = 12;

    @TempDir
    Path folder;

    /** Cues 0.5 s apart with a window of 3 s, in blocks whose class is a coin toss, on real EEG. */
    private Path coinTossStudy() throws IOException {
        Random coin = new Random(1);
        for (String subject : List.of("S001", "S015", "S042")) {
            for (Path run : Shared.handRuns(subject)) {
                Recording recording = Recordings.read(run, ReadOptions.DEFAULT, Notices.IGNORE);
                int[] classes = coin.ints(20, 1, 3).toArray();
                List<Event> cues = IntStream.range(0, 238)
                        .mapToObj(i -> new Event("" + classes[i / BLOCK], 0, 0.5 * i))
                        .toList();
                Outputs.writeOne(folder.resolve(run.getFileName() + ".mat"), MatWriter.of(recording.withEvents(cues)));
            }
        }
        return Files.writeString(folder.resolve("study.yaml"), """
                paradigm: motor-imagery
                files: "{subject}R{run}.edf.mat"
                classes: {heads: 1, tails: 2}
                channels: [FC3, FC4, C5, C3, C1, Cz, C2, C4, C6, CP3, CP4, Pz]
                filter: {type: butterworth, order: 4, band: [8, 30]}
                window: [0, 3]
                """);
    }

    @Test
    @Tag("slow")
    void aCoinTossStaysAtChanceAtAnyNumberOfLabels() throws IOException {
        Program run = Cli.run(
                        "evaluate",
                        coinTossStudy(),
                        "--pipeline",
                        "ea-csp-lda",
                        "ra-ts-lr",
                        "--labelled",
                        "0,20,60,120",
                        "--repeats",
                        2,
                        "--out",
                        folder.resolve("out"))
                .succeeded();

        assertThat(run.err()).contains("share samples with a labelled trial were not scored");
        assertThat(run.out()).contains("(chance level)");
        assertThat(Cli.table(folder.resolve("out/summary.csv")))
                .isNotEmpty()
                .allMatch(row -> Double.parseDouble(row.get("mean")) < Double.parseDouble(row.get("chance")));
    }

    @Test
    void noScoredFlashSharesASampleWithALabelledOne() {
        Cohort cohort = Simulated.cohort(Paradigms.ERP);
        Design design = Design.of(Protocol.ONLINE, List.of(30));
        Outcome outcome = new Experiment(cohort, design, Notices.IGNORE)
                .run(List.of(Pipeline.parse("ea-xdawn-slda")), Progress.IGNORE)
                .get(0);
        // Flashes are 0.25 s apart and their windows last 0.8 s, so three on each side of the labelled stretch overlap
        // it.
        assertThat(outcome.predictions())
                .hasSize(cohort.sessions().get(0).cues().size() - 30 - 2 * 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{subject}-{session}.edf|cross-session|a/1 and a/2",
                "{subject}-{run}.edf|cross-subject|a-1.edf and "
            })
    void oneRecordingTwiceUnderOneSubjectIsNamed(String files, String protocol, String both) throws IOException {
        Path simulated = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 3, 16, 6);
        for (Map.Entry<String, Integer> copy :
                Map.of("a-1", 1, "a-2", 1, "b-1", 2, "b-2", 3).entrySet()) {
            Files.copy(
                    folder.resolve("motor-imagery/sim" + copy.getValue() + ".edf"),
                    folder.resolve(copy.getKey() + ".edf"));
        }
        Files.writeString(
                simulated, Files.readString(simulated).replace("motor-imagery/{subject}.edf", "'" + files + "'"));
        assertThat(Cli.run("evaluate", simulated, "--pipeline", "mdm", "--protocol", protocol)
                        .succeeded()
                        .err()
                        .lines())
                .filteredOn(line -> line.contains("hold the same trials"))
                .singleElement()
                .asString()
                .contains(both);
    }

    @Test
    void theTableGivesTheChanceLevelAndMarksWhoDoesNotPassIt() {
        Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, 4, 44, 6);
        List<String> lines = Cli.run("evaluate", study, "--pipeline", "mdm", "ea-csp-lda")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).endsWith("chance accuracy");
        // Of 44 tosses, more than 27 come right 4.8% of the time.
        assertThat(lines)
                .filteredOn(line -> line.contains("sim"))
                .hasSize(8)
                .allSatisfy(line -> {
                    double accuracy = Double.parseDouble(line.replaceFirst(".*? ([\\d.]+)%.*", "$1"));
                    assertThat(line).endsWith(accuracy > 61.4 ? "61.4%" : "61.4% not passed");
                })
                .anyMatch(line -> line.endsWith("not passed"))
                .anyMatch(line -> line.endsWith("%"));
    }

    @ParameterizedTest
    @CsvSource({
        "ACCURACY, 2, 2",
        "AUC, 2, 6",
        "BALANCED_ACCURACY, 2, 6",
        "KAPPA, 2, 2",
        "BALANCED_ACCURACY, 4, 4",
        "KAPPA, 4, 4"
    })
    void guessingPassesTheLevelAboutOneTimeInTwenty(Measure measure, int classes, int period) {
        Random random = new Random(2);
        long passed = IntStream.range(0, 2000)
                .filter(attempt -> {
                    Metrics metrics = Metrics.of(IntStream.range(0, 120)
                            .mapToObj(i -> new Prediction(
                                    new Cue("", i, 0, Math.min(i % period, classes - 1), 0),
                                    Flag.NONE,
                                    random.nextInt(classes),
                                    random.nextGaussian(),
                                    new double[classes]))
                            .toList());
                    return !ChanceLevel.explains(
                            measure.of(metrics), ChanceLevel.of(List.of(metrics.chance()), measure));
                })
                .count();
        assertThat(passed / 2000.0).isBetween(0.03, 0.07);
    }
}
