package org.bcialign.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library on arrays, held to the mathematics that defines each call. */
class ArraysTest {
    private static final Epochs SESSION =
            Simulated.cohort(Paradigms.ERP).sessions().get(0);
    private static final double[][][] TRIALS = arrays(SESSION);

    private static double[][][] arrays(Epochs session) {
        return session.matrices().stream()
                .map(trial ->
                        IntStream.range(0, trial.rows()).mapToObj(trial::row).toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    private static void assertIdentity(double[][] matrix) {
        assertThat(Matrix.ofRows(matrix).minus(Matrix.identity(matrix.length)).norm())
                .isLessThan(1e-6);
    }

    @Test
    void eachAlignmentMakesItsOwnMeanTheIdentity() {
        assertIdentity(Geometry.euclideanMean(Geometry.covariances(Alignments.euclidean(TRIALS))));
        assertIdentity(Geometry.riemannianMean(Geometry.covariances(Alignments.riemannian(TRIALS))));
    }

    @Test
    void aTangentVectorIsAsLongAsTheDistanceFromTheMean() {
        double[][][] covariances = Geometry.covariances(TRIALS);
        assertThat(Matrix.ofRows(Geometry.tangent(covariances)[3]).norm())
                .isCloseTo(Geometry.distance(covariances[3], Geometry.riemannianMean(covariances)), within(1e-6));
        assertThat(Geometry.distance(new double[][] {{1, 0}, {0, 1}}, new double[][] {{Math.E, 0}, {0, 1}}))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void xdawnFiltersTrialsWithItsWeights() {
        XdawnFilters filters = XdawnFilters.fit(TRIALS, SESSION.all().labels(), 2);
        Matrix expected =
                Matrix.ofRows(filters.weights()).times(SESSION.matrices().get(0));
        assertThat(expected.rows()).isEqualTo(4);
        assertThat(Matrix.ofRows(filters.apply(TRIALS)[0]).minus(expected).norm())
                .isLessThan(1e-9);
    }

    @Test
    void aModelFromArraysDecodesANewPersonAndSurvivesItsFile(@TempDir Path folder) {
        List<Epochs> people = Simulated.cohort(Paradigms.MOTOR_IMAGERY).sessions();
        StudyBuilder builder = Study.ofTrials(Simulator.RATE);
        people.subList(1, 4)
                .forEach(each ->
                        builder.add(each.subject(), arrays(each), each.all().labels()));
        Model model = builder.build().train("ea-csp-lda");
        model.save(folder.resolve("model"));
        double[] scores = model.predict(arrays(people.get(0)), Adapt.OFFLINE).stream()
                .mapToDouble(Decision::score)
                .toArray();
        int[] labels = people.get(0).all().labels();
        assertThat(IntStream.range(0, labels.length)
                        .filter(i -> scores[i] > 0 == (labels[i] == 1))
                        .count())
                .isGreaterThan(28);
        assertThat(Model.load(folder.resolve("model")).predict(arrays(people.get(0)), Adapt.OFFLINE).stream()
                        .mapToDouble(Decision::score)
                        .toArray())
                .isEqualTo(scores);
    }

    @Test
    void badArraysAreRefusedWithTheirCause() {
        assertThatThrownBy(() -> Alignments.euclidean(new double[0][][])).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Geometry.covariances(new double[][][] {{{1, 2, 3}, {1, 2}}}))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Geometry.riemannianMean(new double[][][] {{{1, 0}, {0, Double.NaN}}}))
                .hasMessageContaining("NaN");
        assertThatThrownBy(() -> Study.ofTrials(128).add("a", TRIALS, new int[2]))
                .hasMessageContaining("one label per trial");
    }
}
