package org.bcialign.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One contract for every implementation, with EJML as the oracle. */
class KernelsTest {
    private static final Kernels ORACLE = EjmlKernels.INSTANCE;
    private static final Kernels PLAIN = TunedKernels.on(PlainLanes.INSTANCE);
    private static Kernels vector;

    private final Random random = new Random(1);

    @BeforeAll
    static void warm() {
        WarmingLanes.INSTANCE.await();
        vector = TunedKernels.on(Platform.vectorLanes().orElseThrow());
    }

    /** Like a host's, this JVM has the right to load the Vector API, and none of the launcher's other options. */
    @Test
    void theTunedKernelsAreTheDefault() {
        assertThat(Kernels.active()).isInstanceOf(TunedKernels.class);
        assertThat(WarmingLanes.INSTANCE.await()).isNotSameAs(PlainLanes.INSTANCE);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 16, 17, 45})
    void productsMatchTheOracleAndEachOther(int rows) {
        for (int depth : new int[] {0, 1, 5, 40}) {
            for (int columns : new int[] {0, 1, 2, 3, 8, 16, 19, 33}) {
                checkProducts(Matrices.random(rows, depth, random), Matrices.random(depth, columns, random));
            }
        }
    }

    @Test
    void productsOfSeveralBlocksMatchToo() {
        checkProducts(Matrices.random(270, 600, random), Matrices.random(600, 21, random));
    }

    private static void checkProducts(Matrix left, Matrix right) {
        Matrix product = PLAIN.multiply(left, right);
        assertClose(product, ORACLE.multiply(left, right), 1e-13);
        for (Kernels kernels : List.of(PLAIN, vector)) {
            assertThat(kernels.multiply(left, right).values()).isEqualTo(product.values());
            assertThat(kernels.multiplierBy(right).apply(left).values()).isEqualTo(product.values());
            assertThat(kernels.multiplyTransposed(left, right.transpose()).values())
                    .isEqualTo(product.values());
            assertThat(kernels.multiplyTransposed(left, left).values())
                    .isEqualTo(PLAIN.multiply(left, left.transpose()).values());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 22, 41})
    void hardMatricesAreDecomposed(int size) {
        List<Matrix> set = Spectra.hard(size, random);
        List<double[]> expected = ORACLE.eigenvalues(set);
        for (Kernels kernels : List.of(ORACLE, PLAIN, vector)) {
            List<Eigen> eigens = kernels.eigen(set);
            List<double[]> alone = kernels.eigenvalues(set);
            for (int i = 0; i < set.size(); i++) {
                Eigen eigen = eigens.get(i);
                assertThat(eigen.values()).isSorted();
                assertClose(eigen.values(), expected.get(i), 1e-13);
                assertClose(alone.get(i), expected.get(i), 1e-13);
                assertClose(eigen.map(value -> value), set.get(i), 1e-13);
                assertClose(eigen.map(value -> 1), Matrix.identity(size), 1e-13);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 22})
    void neitherTheLanesNorTheirCompanyChangeABit(int size) {
        List<Matrix> set = Spectra.hard(size, random);
        Matrix whitener = Matrices.random(size, size, random);
        List<Eigen> eigens = vector.eigen(set);
        List<double[]> values = vector.eigenvalues(whitener, set);
        List<double[]> logs = logarithms(vector, whitener, set);
        for (int i = 0; i < set.size(); i++) {
            List<Matrix> one = List.of(set.get(i));
            Eigen alone = PLAIN.eigen(one).get(0);
            assertThat(eigens.get(i).values()).isEqualTo(alone.values());
            assertThat(eigens.get(i).vectors().values())
                    .isEqualTo(alone.vectors().values());
            assertThat(values.get(i)).isEqualTo(PLAIN.eigenvalues(whitener, one).get(0));
            assertThat(logs.get(i)).isEqualTo(logarithms(PLAIN, whitener, one).get(0));
        }
    }

    /** Storing the matrix already moves its least eigenvalue by the condition number times the precision. */
    @ParameterizedTest
    @ValueSource(doubles = {1e1, 1e4, 1e8, 1e12})
    void logarithmsAreAsAccurateAsTheConditionNumberAllows(double condition) {
        for (int size : new int[] {2, 8, 22, 64}) {
            List<Eigen> truths = Stream.generate(() ->
                            Spectra.of(size, i -> Math.pow(condition, i / (size - 1.0)), random))
                    .limit(5)
                    .toList();
            List<Matrix> set = truths.stream().map(Spectra::symmetric).toList();
            for (Kernels kernels : List.of(ORACLE, PLAIN, vector)) {
                List<double[]> logs = logarithms(kernels, Matrix.identity(size), set);
                for (int i = 0; i < set.size(); i++) {
                    assertClose(logs.get(i), Triangles.pack(truths.get(i).map(Math::log)), 1e-13 + 2e-16 * condition);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 9})
    void whiteningMatchesTheOracle(int rows) {
        List<Matrix> set = Matrices.covariances(11, 9, random);
        Matrix whitener = Matrices.random(rows, 9, random);
        for (int i = 0; i < set.size(); i++) {
            assertClose(
                    logarithms(vector, whitener, set).get(i),
                    logarithms(ORACLE, whitener, set).get(i),
                    1e-9);
            assertClose(
                    vector.eigenvalues(whitener, set).get(i),
                    ORACLE.eigenvalues(whitener, set).get(i),
                    1e-13);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void aValueThatIsNotFiniteIsNamedWhereverItIs(double bad) {
        for (int at = 0; at < 9; at++) {
            List<Matrix> set = Matrices.covariances(5, 3, random);
            set.get(3).values()[at] = bad;
            for (Kernels kernels : List.of(ORACLE, PLAIN, vector)) {
                assertThatThrownBy(() -> kernels.eigen(set)).hasMessageContaining("NaN");
                assertThatThrownBy(() -> kernels.eigenvalues(set)).hasMessageContaining("NaN");
                assertThatThrownBy(() -> logarithms(kernels, Matrix.identity(3), set))
                        .hasMessageContaining("NaN");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 8, 23})
    void choleskyFindsTheEdgeOfDefinitenessAndSolves(int size) {
        Matrix a = Spectra.symmetric(Spectra.of(size, i -> 1 + i, random));
        Matrix b = Matrices.random(size, 3, random);
        for (Kernels kernels : List.of(ORACLE, PLAIN)) {
            assertThat(kernels.isPositiveDefinite(a.plus(-1 + 1e-9, Matrix.identity(size))))
                    .isTrue();
            assertThat(kernels.isPositiveDefinite(a.plus(-1 - 1e-9, Matrix.identity(size))))
                    .isFalse();
            assertThat(kernels.isPositiveDefinite(Matrix.zeros(size, size))).isFalse();
            assertClose(a.times(kernels.solvePositiveDefinite(a, b)), b, 1e-13);
            assertThatThrownBy(() -> kernels.solvePositiveDefinite(a.times(-1), b))
                    .hasMessageContaining("singular");
        }
    }

    @Test
    void matricesOfTwoSizesAreRefused() {
        assertThatThrownBy(() -> vector.eigen(List.of(Matrix.identity(3), Matrix.identity(4))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("3 x 3 and 4 x 4");
    }

    private static List<double[]> logarithms(Kernels kernels, Matrix whitener, List<Matrix> set) {
        List<double[]> logs = new ArrayList<>();
        kernels.logarithms(whitener, set, (log, index) -> logs.add(index, log.clone()));
        return logs;
    }
}
