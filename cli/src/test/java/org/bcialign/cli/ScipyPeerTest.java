package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.testing.Matrices;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our MAT-files as SciPy reads them, and our filters and classifiers against SciPy's and scikit-learn's. */
class ScipyPeerTest {
    @TempDir
    Path folder;

    @Test
    void alignedTrialsHaveTheIdentityAsTheirMeanCovariance() {
        Cli.run("align", Shared.study("physionet-hands"), "--method", "ea", "--out", folder)
                .succeeded();
        assertThat(python("""
                m = io.loadmat('S042.mat', simplify_cells=True)
                mean = np.mean([np.cov(x) for x in m['X'].transpose(2, 0, 1)], axis=0)
                print(m['X'].shape, sorted(set(m['y'].astype(int))), list(m['classes']), np.abs(mean - np.eye(64)).max() < 1e-9)
                """)).isEqualTo("(64, 480, 45) [1, 2] ['left', 'right'] True");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "FIR|50|8|30|signal.firwin(51, [8, 30], pass_zero=False, fs=250)",
                "FIR|31|0|30|signal.firwin(32, 30, fs=250)",
                "FIR|40|8|Infinity|signal.firwin(41, 8, pass_zero=False, fs=250)",
                "BUTTERWORTH|5|1|20|signal.butter(5, [1, 20], 'band', fs=250, output='sos')",
                "BUTTERWORTH|3|0|20|signal.butter(3, 20, fs=250, output='sos')",
                "BUTTERWORTH|5|2|Infinity|signal.butter(5, 2, 'high', fs=250, output='sos')"
            })
    void filtersMatchScipy(FilterDesign.Type type, int order, double low, double high, String design) {
        Matrix x = Matrix.of(1, 1000, (row, i) -> 50 + Math.sin(i * i / 700.0));
        Matrix y = SignalChain.whole(x, new int[] {0}, 250, 250, new FilterDesign(type, order, low, high, false));
        save(Map.of("x", x, "y", y));
        assertThat(Double.parseDouble(python("d = " + design + "\n" + """
                m = io.loadmat('in.mat', squeeze_me=True)
                x = m['x']
                if d.ndim == 1:
                    y = signal.lfilter(d, 1, x, zi=signal.lfilter_zi(d, 1) * x[0])[0]
                else:
                    y = signal.sosfilt(d, x, zi=signal.sosfilt_zi(d) * x[0])[0]
                print(np.abs(y - m['y']).max())
                """))).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "lda|8|Lda()",
                "lda|80|Lda()",
                "slda|8|Lda(solver='lsqr', shrinkage='auto')",
                "slda|80|Lda(solver='lsqr', shrinkage='auto')",
                "lr|80|Lr(tol=1e-12, solver='newton-cg')"
            })
    void threeClassProbabilitiesMatchScikitLearn(String stage, int features, String peer) {
        Random random = new Random(1);
        int[] labels = IntStream.range(0, 50).map(i -> i % 5 / 2).toArray();
        Matrix x = Matrix.of(50, features, (i, j) -> (1 + j % 3) * (random.nextGaussian() + (j == labels[i] ? 1 : 0)));
        Features unseen = new Features(Matrices.random(20, features, random));
        Training training = new Training(
                List.of(new Domain("s", "", new Features(x), labels)),
                Optional.empty(),
                List.of("a", "b", "c"),
                0,
                Notices.IGNORE);
        ConfiguredStage link = ConfiguredStage.parse(stage, Kind.FEATURES);
        Decisions ours = (Decisions) FittedStage.of(link, link.stage().fit(training, link.options()))
                .step()
                .apply(unseen);
        save(Map.of(
                "x",
                x,
                "y",
                Matrix.of(50, 1, (i, j) -> labels[i]),
                "unseen",
                unseen.vectors(),
                "p",
                ours.probabilities()));
        assertThat(Double.parseDouble(python("""
                from sklearn.discriminant_analysis import LinearDiscriminantAnalysis as Lda
                from sklearn.linear_model import LogisticRegression as Lr
                m = io.loadmat('in.mat', squeeze_me=True)
                print(np.abs(%s.fit(m['x'], m['y']).predict_proba(m['unseen']) - m['p']).max())
                """.formatted(peer)))).isLessThan(1e-6);
    }

    @Test
    void convertAndInspectAgreeOnARealRecording() {
        Path edf = Shared.handRuns("S001").get(0);
        Cli.run("convert", edf, folder.resolve("run.mat")).succeeded();
        assertThat(Cli.run("inspect", edf, "--json").succeeded().out())
                .contains("\"rate\":160,\"samples\":20000", "\"events\":{\"T0\":15,\"T1\":8,\"T2\":7}");
        assertThat(python("""
                m = io.loadmat('run.mat', simplify_cells=True)
                print(m['signal'].shape, int(m['rate']), m['channels'][0], m['event_code'][1], m['event_onset'][1])
                """)).isEqualTo("(64, 20000) 160 Fc5. T2 4.2");
    }

    private void save(Map<String, Matrix> variables) {
        MatWriter writer = new MatWriter();
        variables.forEach((name, matrix) -> writer.add(name, MatArray.of(List.of(matrix))));
        Outputs.writeOne(folder.resolve("in.mat"), writer);
    }

    private String python(String script) {
        return Program.run(folder, Program.PYTHON, "-c", "import numpy as np\nfrom scipy import io, signal\n" + script)
                .succeeded()
                .out()
                .strip();
    }
}
