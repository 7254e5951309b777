package org.bcialign.core.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Program;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ViewsTest {
    private static final String SKLEARN = """
            import sys
            import numpy as np
            from sklearn.manifold import TSNE, trustworthiness
            points, ours = (np.reshape(eval(text), (120, -1)) for text in sys.argv[1:])
            theirs = TSNE(method='exact', init='random', learning_rate='auto', random_state=0).fit_transform(points)
            print(trustworthiness(points, ours), trustworthiness(points, theirs))
            """;

    @Test
    void tsneKeepsNeighboursAsWellAsScikitLearn(@TempDir Path folder) {
        Random random = new Random(1);
        Matrix points = Matrix.of(120, 8, (row, column) -> random.nextGaussian() + (row % 4 == column ? 4 : 0));
        String out = Program.run(
                        folder,
                        Program.PYTHON,
                        "-c",
                        SKLEARN,
                        Arrays.toString(points.values()),
                        Arrays.toString(Tsne.embed(points, 0).values()))
                .succeeded()
                .out();
        double[] trust = Stream.of(out.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(trust[0]).isGreaterThan(trust[1] - 0.01);
    }

    @Test
    void tsneTakesFewAndIdenticalPoints() {
        for (int count : new int[] {1, 2, 3, 20}) {
            assertThat(Tsne.embed(Matrix.zeros(count, 3), 0).isFinite()).isTrue();
        }
    }

    /** A filter would differ from the pattern here, since the sources overlap at the electrodes. */
    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void aPatternIsTheFieldOfTheSourceThatTellsTheClassesApart(Paradigm paradigm) {
        Matrix mixing =
                Matrix.ofRows(new double[] {1, 0.8, 0.1}, new double[] {0.5, 1, 0.7}, new double[] {-0.3, 0.6, 1});
        Random random = new Random(2);
        List<Cue> cues = IntStream.range(0, 400)
                .mapToObj(i -> new Cue("", i + 1, i, i % 2, 0))
                .toList();
        List<Matrix> trials = cues.stream()
                .map(cue -> mixing.times(Matrix.of(3, 50, (source, t) -> {
                    double active = paradigm == Paradigms.ERP ? Math.sin(t / 4.0) : 2 * random.nextGaussian();
                    return random.nextGaussian() + (source == 0 && cue.label() == 1 ? active : 0);
                })))
                .toList();
        Views views = new Views(new Cohort(
                Simulated.preprocessing(paradigm, List.of("C3", "Cz", "C4")),
                List.of(new Epochs("s", "", cues, new Trials(trials, 50)))));
        Views.Patterns patterns = views.patterns();
        assertThat(patterns.weights().row(patterns.classes().indexOf(1)))
                .usingComparatorWithPrecision(0.06)
                .containsExactly(1, 0.5, -0.3);
    }
}
