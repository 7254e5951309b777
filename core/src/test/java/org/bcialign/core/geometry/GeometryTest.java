package org.bcialign.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void distanceAndMeanAreInvariantUnderCongruence(int seed) {
        Random random = new Random(seed);
        List<Matrix> set = Matrices.covariances(20, 2 + seed, random);
        Matrix w = Matrices.random(2 + seed, 2 + seed, random);
        List<Matrix> moved = Spd.congruence(w, set);
        assertThat(Spd.distance(moved.get(0), moved.get(1)))
                .isCloseTo(Spd.distance(set.get(0), set.get(1)), within(1e-8));
        assertClose(Means.riemann(moved, Notices.IGNORE), Spd.congruence(w, Means.riemann(set, Notices.IGNORE)), 1e-8);
    }

    @Test
    void functionsInvertEachOther() {
        List<Matrix> pair = Matrices.covariances(2, 6, new Random(1));
        Matrix c = pair.get(0);
        assertClose(Spd.exp(Spd.log(c)), c, 1e-11);
        assertClose(Spd.sqrt(c).times(Spd.sqrt(c)), c, 1e-11);
        TangentSpace space = TangentSpace.at(pair.get(1));
        Matrix vector = space.vectors(List.of(c));
        assertClose(space.matrix(vector.values()), c, 1e-10);
        assertThat(vector.norm()).isCloseTo(Spd.distance(c, pair.get(1)), within(1e-9));
    }

    @Test
    void theMeanOfTwoIsTheMiddleOfTheirGeodesic() {
        List<Matrix> pair = Matrices.covariances(2, 5, new Random(2));
        assertClose(Means.riemann(pair, Notices.IGNORE), Spd.geodesic(pair.get(0), pair.get(1), 0.5), 1e-8);
        assertThat(Spd.distance(pair.get(0), Spd.geodesic(pair.get(0), pair.get(1), 0.3)))
                .isCloseTo(0.3 * Spd.distance(pair.get(0), pair.get(1)), within(1e-9));
    }

    @Test
    void theMeanConvergesOnWidelySpreadMatricesOrSaysThatItDidNot() {
        Random random = new Random(3);
        List<Matrix> spread = Stream.generate(() ->
                        Spd.exp(Spd.symmetrised(Matrices.random(8, 8, random)).times(2)))
                .limit(15)
                .toList();
        List<String> warnings = new ArrayList<>();
        Matrix mean = Means.riemann(spread, warnings::add);
        assertThat(Means.euclid(Spd.log(Spd.congruence(Spd.inverseSqrt(mean), spread)))
                        .norm())
                .isLessThan(1e-7);
        assertThat(warnings).isEmpty();
        RiemannianMean.of(spread, 1, warnings::add);
        assertThat(warnings).singleElement().asString().contains("did not converge (residual");
    }

    @Test
    void supportLeavesGoodMatricesAloneAndRepairsSingularOnes() {
        Random random = new Random(4);
        List<Matrix> good = Matrices.covariances(10, 6, random);
        assertThat(Support.of(good).definite(good)).isEqualTo(good);
        List<Matrix> referenced = Spd.congruence(Matrix.of(6, 6, (i, j) -> (i == j ? 1 : 0) - 1.0 / 6), good);
        assertThat(Support.of(referenced).rank()).isEqualTo(5);
        Matrix brief = Spd.covariance(Matrices.random(6, 3, random));
        assertThat(Eigen.of(Support.of(referenced).definite(brief)).values()[0]).isGreaterThan(1e-4);
    }

    @Test
    void nanIsNamedAsSuch() {
        assertThatThrownBy(() -> Spd.log(Matrix.of(2, 2, (i, j) -> Double.NaN)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("NaN");
    }
}
