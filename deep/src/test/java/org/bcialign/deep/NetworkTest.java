package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.util.Utils;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.testing.Matrices;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The architectures against their papers, and plain decoding against the engine. The data is random. */
class NetworkTest {
    private final Random random = new Random(1);

    @BeforeAll
    static void startTheEngine() {
        Torch.start();
        assertThat(Utils.isOfflineMode()).isTrue();
    }

    @Test
    void eegNetHasThePublishedLayersAt128Hz() {
        Network network = new EegNet(new Network.Input(22, 256, 128, 4));
        assertThat(shapes(network))
                .containsExactly(
                        "temporal (2, 8, 22, 256)",
                        "norm1 (2, 8, 22, 256)",
                        "spatial (2, 16, 1, 256)",
                        "norm2 (2, 16, 1, 256)",
                        "pool1 (2, 16, 1, 64)",
                        "depthwise (2, 16, 1, 64)",
                        "pointwise (2, 16, 1, 64)",
                        "norm3 (2, 16, 1, 64)",
                        "pool2 (2, 16, 1, 8)",
                        "flatten (2, 128)",
                        "dense (2, 4)");
        // 64 F1 + 2 F1 + C D F1 + 2 D F1 + 16 D F1 + F2 D F1 + 2 F2 + N (F2 T / 32 + 1), with F1 = 8, D = 2, F2 = 16.
        assertThat(parameters(network)).isEqualTo(512 + 16 + 352 + 32 + 256 + 256 + 32 + 516);
    }

    @Test
    void shallowCnnHasThePublishedLayersAt250Hz() {
        Network network = new ShallowCnn(new Network.Input(22, 1125, 250, 4));
        assertThat(shapes(network))
                .containsExactly(
                        "spatial (2, 40, 1, 1101)",
                        "norm (2, 40, 1, 1101)",
                        "pool (2, 40, 1, 69)",
                        "flatten (2, 2760)",
                        "dense (2, 4)");
        assertThat(parameters(network)).isEqualTo(40 * (25 + 1) + 40 * 40 * 22 + 2 * 40 + 4 * (40 * 69 + 1));
    }

    @ParameterizedTest
    @CsvSource({"128,64,4,16,8,13,38,8", "250,125,8,16,8,25,75,15", "50,25,2,13,6,5,15,3"})
    void lengthsFollowTheRate(
            double rate,
            int temporal,
            int first,
            int separable,
            int second,
            int shallowTemporal,
            int pool,
            int stride) {
        Network.Input input = new Network.Input(3, 1000, rate, 2);
        EegNet eeg = new EegNet(input);
        ShallowCnn shallow = new ShallowCnn(input);
        assertThat(List.of(eeg.temporalLength(), eeg.firstPool(), eeg.separableLength(), eeg.secondPool()))
                .containsExactly(temporal, first, separable, second);
        assertThat(List.of(shallow.temporalLength(), shallow.pool(), shallow.stride()))
                .containsExactly(shallowTemporal, pool, stride);
    }

    static Stream<Network> networks() {
        return Stream.of(new Network.Input(5, 150, 128, 3), new Network.Input(1, 40, 50, 2))
                .flatMap(input -> Stream.of(new EegNet(input), new ShallowCnn(input)));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void decodingGivesWhatTheEngineGives(Network network) {
        Network.Input input = network.input();
        State weights = randomWeights(network);
        Matrix trial = Matrices.random(input.channels(), input.samples(), random);
        Matrix plain = weights.matrix("dense")
                .timesTransposed(
                        Matrix.ofRows(network.features(weights).apply(trial).values()))
                .plus(weights.matrix("dense.bias"));
        try (NDManager manager = Torch.newManager()) {
            NDArray logits = new Graph(arrays(manager, network, weights), Optional.empty())
                    .logits(network, batchOf(manager, trial));
            assertClose(plain.values(), doubles(logits), 1e-5);
        }
    }

    @Test
    void shallowCnnsMergedConvolutionEqualsThePublishedTwo() {
        ShallowCnn network = new ShallowCnn(new Network.Input(4, 99, 250, 2));
        State weights = randomWeights(network);
        Matrix trial = Matrices.random(4, 99, random);
        try (NDManager manager = Torch.newManager()) {
            Map<String, NDArray> arrays = arrays(manager, network, weights);
            NDArray temporal = Conv2d.conv2d(
                            batchOf(manager, trial), arrays.get("temporal"), arrays.get("temporal.bias"))
                    .head();
            assertThat(temporal.getShape()).isEqualTo(new Shape(1, 40, 4, 75));
            Matrix spatial = new Matrix(
                    40,
                    75,
                    doubles(Conv2d.conv2d(temporal, arrays.get("spatial")).head()));
            Matrix squares =
                    Maps.Affine.batchNorm(weights, "norm", ShallowCnn.EPSILON).then(x -> x * x, spatial);
            assertClose(
                    network.features(weights).apply(trial).values(),
                    Arrays.stream(Statistics.columnMeans(squares.transpose()))
                            .map(Math::log)
                            .toArray(),
                    1e-5);
        }
    }

    private List<String> shapes(Network network) {
        try (NDManager manager = Torch.newManager()) {
            Graph graph = new Graph(arrays(manager, network, randomWeights(network)), Optional.of(random));
            graph.logits(
                    network,
                    manager.ones(new Shape(
                            2, 1, network.input().channels(), network.input().samples())));
            return graph.shapes().entrySet().stream()
                    .map(layer -> layer.getKey() + " " + layer.getValue())
                    .toList();
        }
    }

    private static int parameters(Network network) {
        return network.weights().stream()
                .filter(Weight::isTrained)
                .mapToInt(weight -> weight.rows() * weight.columns())
                .sum();
    }

    /** Away from their starting values, so that every shift and scale matters. */
    private State randomWeights(Network network) {
        State state = State.EMPTY;
        for (Weight weight : network.weights()) {
            state = state.with(
                    weight.name(),
                    weight.initial(random).plus(0.1, Matrices.random(weight.rows(), weight.columns(), random)));
        }
        return state;
    }

    private static Map<String, NDArray> arrays(NDManager manager, Network network, State weights) {
        return network.weights().stream()
                .collect(Collectors.toMap(
                        Weight::name, weight -> Fitting.array(manager, weight, weights.matrix(weight.name()))));
    }

    private static NDArray batchOf(NDManager manager, Matrix trial) {
        return Fitting.array(manager, Weight.kernel("trial", 1, 1, trial.rows(), trial.columns()), trial);
    }

    private static double[] doubles(NDArray array) {
        float[] values = array.toFloatArray();
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
