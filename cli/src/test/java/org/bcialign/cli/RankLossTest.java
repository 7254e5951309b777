package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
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

/** The study physionet-hands, with each subject's rank lost in another way. */
class RankLossTest {
    private static final int CHANNELS = 64;
    private static double fullRank;

    @TempDir
    Path folder;

    @BeforeAll
    static void scoreTheRecordingsAsTheyAre(@TempDir Path out) {
        fullRank = accuracy(
                Cli.run("evaluate", Shared.study("physionet-hands"), "--pipeline", "ra-mdm", "--out", out), out);
    }

    /** Sixteen bits leave rounding noise in the empty directions, and float32 next to nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"dat", "edf"})
    void costsAtMostThreePoints(String format) throws IOException {
        List<Matrix> losses = List.of(
                averageReference(),
                withoutComponents("S015", 8),
                interpolating(5).times(averageReference()));
        for (int subject = 0; subject < 3; subject++) {
            for (int run = 0; run < 3; run++) {
                Spoiled clean = Spoiled.whole(Spoiled.SUBJECTS.get(subject), run);
                Spoiled spoiled = clean.with(losses.get(subject).times(clean.signal()));
                Path file = folder.resolve(Spoiled.SUBJECTS.get(subject) + "R" + run + "." + format);
                if (format.equals("dat")) {
                    spoiled.save(file);
                } else {
                    Outputs.writeOne(file, new EdfWriter(spoiled.recording(), "X"));
                }
            }
        }
        String study = Files.readString(Shared.study("physionet-hands"))
                .replaceAll("(?m)^(select|rest):.*", "")
                .replaceAll("files:.*", "files: \"{subject}R{run}." + format + "\"")
                .replace(": T", format.equals("dat") ? ": TargetCode=" : ": T");
        Program run = Cli.run(
                "evaluate",
                Spoiled.write(folder.resolve("study.yaml"), study),
                "--pipeline",
                "ra-mdm",
                "--out",
                folder.resolve("out"));
        assertThat(accuracy(run, folder.resolve("out"))).isGreaterThanOrEqualTo(fullRank - 0.03);
        assertThat(Cli.run("inspect", folder.resolve("S015R0." + format), "--json")
                        .out())
                .contains("\"rank\":56");
        assertThat(run.err()).contains("S001 has rank 63", "S015 has rank 56", "S042 has rank 59");
    }

    @Test
    void fewerSamplesThanChannelsStillDecode() throws IOException {
        Path shared = Shared.study("physionet-hands");
        String study = Files.readString(shared)
                        .replace("../data", shared.resolveSibling("../data").toString()) + "decimate: 8\n";
        Program run = Cli.run(
                "evaluate",
                Spoiled.write(folder.resolve("study.yaml"), study),
                "--pipeline",
                "ra-mdm",
                "--out",
                folder);
        // An eighth of the samples holds less, whatever the rank. Chance reaches 0.63 once in a thousand times.
        assertThat(accuracy(run, folder)).isGreaterThan(0.7);
        assertThat(run.err()).contains("60 samples for 64 channels", "rank 59");
    }

    private static double accuracy(Program run, Path out) {
        run.succeeded();
        return Arrays.stream(Cli.numbers(Cli.table(out.resolve("scores.csv")), "accuracy"))
                .average()
                .orElseThrow();
    }

    private static Matrix averageReference() {
        return Matrix.of(CHANNELS, CHANNELS, (i, j) -> (i == j ? 1 : 0) - 1.0 / CHANNELS);
    }

    /** Removes the slowest independent components, which are the eyes', as found by second-order separation (AMUSE). */
    private static Matrix withoutComponents(String subject, int count) {
        Matrix signal = Spoiled.whole(subject, 0).signal();
        Matrix covariance = Spd.covariance(signal);
        Matrix white = Spd.inverseSqrt(covariance).times(signal);
        Eigen speeds = Eigen.of(Spd.covariance(
                white.sliceColumns(1, white.columns()).minus(white.sliceColumns(0, white.columns() - 1))));
        double limit = Arrays.stream(speeds.values()).sorted().toArray()[count - 1];
        return Spd.power(covariance, 0.5)
                .times(speeds.map(speed -> speed > limit ? 1 : 0))
                .times(Spd.inverseSqrt(covariance));
    }

    /** Each of a few channels becomes the mean of those before and after it in the montage's rows. */
    private static Matrix interpolating(int count) {
        List<Integer> bad = IntStream.range(0, count).mapToObj(i -> 1 + 15 * i).toList();
        return Matrix.of(
                CHANNELS, CHANNELS, (i, j) -> bad.contains(i) ? (Math.abs(i - j) == 1 ? 0.5 : 0) : (i == j ? 1 : 0));
    }
}
