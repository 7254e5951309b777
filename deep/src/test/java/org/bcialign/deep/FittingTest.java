package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.FittedStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of training, on small simulated trials. */
class FittingTest {
    private static final List<String> CLASSES = List.of("a", "b", "c");

    @ParameterizedTest
    @ValueSource(strings = {"eegnet(epochs=2)", "shallowcnn(epochs=2)"})
    void theSeedAloneDecidesTheResultWhateverTheThreadsAndTheUnit(String text) {
        Domain trials = trials(45, 40, 1, 2);
        double[] alone = scores(fit(text, trials, 5), trials);
        List<double[]> sideBySide = Parallel.using(
                3, () -> Parallel.map(List.of(5, 6, 5), seed -> scores(fit(text, trials, seed), trials)));
        assertThat(sideBySide.get(0))
                .isEqualTo(alone)
                .isEqualTo(sideBySide.get(2))
                .isNotEqualTo(sideBySide.get(1));
        Domain volts = trials(45, 40, Math.scalb(1.0, -20), 2);
        assertClose(scores(fit(text, volts, 5), volts), alone, 1e-12);
    }

    @Test
    void earlyStoppingKeepsTheBestEpoch() {
        Domain noise = trials(45, 40, 1, 0);
        FittedPipeline stopped = fit("shallowcnn(epochs=100000,patience=3)", noise, 0);
        int best = (int) state(stopped).number("epoch");
        assertThat(best).isLessThan(100);
        assertThat(scores(fit("shallowcnn(epochs=" + best + ",patience=3)", noise, 0), noise))
                .isEqualTo(scores(stopped, noise));
    }

    @Test
    void eegNetLearnsThreeClassesWithinItsNormLimits() {
        FittedPipeline model = fit("eegnet(epochs=25,batch=8)", trials(90, 40, 1, 2), 0);
        Domain test = trials(150, 40, 1, 2).select(IntStream.range(90, 150).toArray());
        Decisions decisions = decide(model, test);
        assertThat(IntStream.range(0, 60).filter(i -> decisions.predicted(i) == test.labels()[i]))
                .hasSizeGreaterThan(54);
        Matrix dense = state(model).matrix("dense");
        IntStream.range(0, 3)
                .forEach(k -> assertThat(dense.selectRows(k).norm()).isCloseTo(0.25, within(1e-3)));
        IntStream.range(0, 16)
                .forEach(map -> assertThat(
                                state(model).matrix("spatial").selectRows(map).norm())
                        .isLessThan(1 + 1e-6));
    }

    @Test
    void aFifthOfEachClassIsKeptForValidation() {
        Domain trials = trials(60, 4, 1, 0);
        Examples.Split split = new Examples(trials, 1, 3).split(new Random(0));
        assertThat(split.training()).hasSize(48).doesNotContainAnyElementsOf(split.validation());
        assertThat(split.validation().stream()
                        .collect(Collectors.groupingBy(i -> trials.labels()[i], Collectors.counting())))
                .isEqualTo(Map.of(0, 4L, 1, 4L, 2, 4L));
    }

    @Test
    void whatCannotWorkIsRefusedWithItsRemedy() {
        assertThatThrownBy(() -> fit("eegnet", trials(45, 10, 1, 0), 0))
                .hasMessageContainingAll("10 samples are too short", "needs 12", "Lengthen window:");
        assertThatThrownBy(() -> fit("shallowcnn", trials(45, 18, 1, 0), 0)).hasMessageContaining("needs 19");
        assertThatThrownBy(() -> fit("eegnet", trials(6, 40, 1, 0), 0)).hasMessageContaining("only 2 training trials");
        FittedPipeline model = fit("eegnet(epochs=1)", trials(45, 40, 1, 0), 0);
        assertThatThrownBy(() -> decide(model, trials(3, 41, 1, 0))).hasMessageContaining("3 channels x 40 samples");
        assertThatThrownBy(() -> FittedStage.of(
                        model.stages().get(0).link(), state(model).with("channels", 4)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'spatial' does not fit eegnet");
    }

    /** At 50 Hz. Class k has a wave on channel k. */
    private static Domain trials(int count, int samples, double unit, double amplitude) {
        Random random = new Random(0);
        int[] labels = IntStream.range(0, count).map(i -> i % 3).toArray();
        List<Matrix> signals = Arrays.stream(labels)
                .mapToObj(k -> Matrix.of(
                        3,
                        samples,
                        (channel, t) ->
                                unit * (random.nextGaussian() + (channel == k ? amplitude * Math.sin(0.5 * t) : 0))))
                .toList();
        return new Domain("s", "", new Trials(signals, 50), labels);
    }

    private static FittedPipeline fit(String text, Domain source, long seed) {
        return Pipeline.parse(text)
                .fit(new Training(List.of(source), Optional.empty(), CLASSES, seed, Notices.IGNORE), Adapt.OFFLINE)
                .fitted();
    }

    private static State state(FittedPipeline model) {
        return model.stages().get(0).state();
    }

    private static Decisions decide(FittedPipeline model, Domain trials) {
        return (Decisions) model.apply(TrainedModel.blinded(trials), Adapt.OFFLINE, Notices.IGNORE)
                .data();
    }

    private static double[] scores(FittedPipeline model, Domain trials) {
        return decide(model, trials).scores();
    }
}
