package org.bcialign.core.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvaluationPropertiesTest {
    static Stream<Object[]> cases() {
        Stream<String> imagery =
                Stream.of("csp-lda", "ea-csp-lda", "mdm", "ra-mdm", "ps(mean=logeuclid)-ts-lr", "ts-slda", "ea-ts-lda");
        Stream<String> erp =
                Stream.of("xdawn-slda", "xdawn-lr", "ea-xdawn-rgc", "rgc", "ra(reference=nontarget)-xdawncov-ts-lr");
        return Stream.concat(imagery.map(text -> new Object[] {Paradigms.MOTOR_IMAGERY, text}), erp.map(text ->
                new Object[] {Paradigms.ERP, text}));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noResultDependsOnTheUnit(Paradigm paradigm, String pipeline) {
        double[] expected = scores(Simulated.cohort(paradigm), pipeline, Adapt.OFFLINE);
        for (double unit : new double[] {3e-7, 4e4}) {
            Cohort scaled = Simulated.cohort(
                    paradigm,
                    (subject, recording) -> mixed(recording, Matrix.identity(8).times(unit)));
            assertClose(scores(scaled, pipeline, Adapt.OFFLINE), expected, 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void shufflingTheTargetsLabelsChangesNoPrediction(Paradigm paradigm, String pipeline) {
        Cohort shuffled = Simulated.cohort(paradigm, (subject, recording) -> {
            List<String> codes =
                    new ArrayList<>(recording.events().stream().map(Event::code).toList());
            Collections.shuffle(codes, new Random(1));
            return subject > 1
                    ? recording
                    : recording.withEvents(IntStream.range(0, codes.size())
                            .mapToObj(i -> new Event(
                                    codes.get(i), 0, recording.events().get(i).onset()))
                            .toList());
        });
        for (Adapt adapt : Adapt.values()) {
            assertThat(scores(shuffled, pipeline, adapt))
                    .isEqualTo(scores(Simulated.cohort(paradigm), pipeline, adapt));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void anAverageReferenceSimplyWorks(Paradigm paradigm, String pipeline) {
        Matrix reference = Matrix.of(8, 8, (i, j) -> (i == j ? 1 : 0) - 1.0 / 8);
        Cohort referenced = Simulated.cohort(paradigm, (subject, recording) -> mixed(recording, reference));
        for (Adapt adapt : Adapt.values()) {
            assertThat(meanAuc(referenced, pipeline, adapt))
                    .isGreaterThan(meanAuc(Simulated.cohort(paradigm), pipeline, adapt) - 0.1);
        }
    }

    @Test
    void resultsDoNotDependOnTheThreads() {
        Cohort cohort = Simulated.cohort(Paradigms.MOTOR_IMAGERY);
        assertThat(Parallel.using(3, () -> scores(cohort, "ra-ts-lr", Adapt.OFFLINE)))
                .isEqualTo(scores(cohort, "ra-ts-lr", Adapt.OFFLINE));
    }

    private static Recording mixed(Recording recording, Matrix mixing) {
        return recording.withSegments(List.of(mixing.times(recording.segments().get(0))));
    }

    private static List<Outcome> run(Cohort cohort, String pipeline, Adapt adapt) {
        return new CrossSubject(cohort, adapt, 0, Notices.IGNORE)
                .run(List.of(Pipeline.parse(pipeline)), Progress.IGNORE);
    }

    private static double[] scores(Cohort cohort, String pipeline, Adapt adapt) {
        return run(cohort, pipeline, adapt).get(0).predictions().stream()
                .mapToDouble(Prediction::score)
                .toArray();
    }

    private static double meanAuc(Cohort cohort, String pipeline, Adapt adapt) {
        return run(cohort, pipeline, adapt).stream()
                .mapToDouble(outcome -> outcome.metrics().auc())
                .average()
                .orElseThrow();
    }
}
