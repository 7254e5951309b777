package org.bcialign.core.stages.classifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManyClassesTest {
    @ParameterizedTest
    @ValueSource(strings = {"ea-csp-lda", "ra-mdm", "ea-ts-lr", "ts-slda", "xdawn-slda", "xdawn-rgc", "rgc"})
    void fourClassesAreToldApartWithProbabilities(String pipeline) {
        Random random = new Random(1);
        Training training = new Training(
                List.of(domain(random), domain(random)),
                Optional.empty(),
                List.of("a", "b", "c", "d"),
                0,
                Notices.IGNORE);
        Domain target = domain(random);
        Decisions decisions = (Decisions) Pipeline.parse(pipeline)
                .fit(training, Adapt.OFFLINE)
                .fitted()
                .apply(TrainedModel.blinded(target), Adapt.OFFLINE, Notices.IGNORE)
                .data();
        for (int trial = 0; trial < target.size(); trial++) {
            assertThat(decisions.predicted(trial)).isEqualTo(target.labels()[trial]);
            assertThat(Arrays.stream(decisions.probabilities().row(trial)).sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    /** Class k has a wave on channel k. */
    private static Domain domain(Random random) {
        int[] labels = IntStream.range(0, 40).map(i -> i % 4).toArray();
        return new Domain(
                "s",
                "",
                new Trials(
                        Arrays.stream(labels)
                                .mapToObj(k -> Matrix.of(
                                        8,
                                        64,
                                        (channel, i) -> random.nextGaussian()
                                                + (channel == k ? 3 * Math.sin((k + 1) * i / 4.0) : 0)))
                                .toList(),
                        64),
                labels);
    }
}
