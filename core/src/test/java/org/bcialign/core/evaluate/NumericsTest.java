package org.bcialign.core.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Matrices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole evaluations, under any number of threads and on ill-conditioned signal. */
class NumericsTest {
    private static final String[] PIPELINES = {"ea-csp-lda", "ea-mdm", "ra-mdm", "ea-ts-lr", "ra-ts-lr"};

    @Test
    void noBitDependsOnTheThreads() {
        // Enough trials for each mean to be summed in several shares.
        Cohort cohort = Simulated.cohort(
                Paradigms.MOTOR_IMAGERY,
                (subject, unused) -> new Simulator(Paradigms.MOTOR_IMAGERY, 8, 7).subject(subject, 202));
        double[] alone = scores(run(cohort, PIPELINES));
        for (int threads : new int[] {2, 3, 16}) {
            assertThat(scores(Parallel.using(threads, () -> run(cohort, PIPELINES))))
                    .isEqualTo(alone);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mdm", "ts-lr"})
    void mixingTheChannelsToAConditionOf1e8ChangesNoScore(String pipeline) {
        assertClose(scores(run(mixed(1e8), pipeline)), scores(run(mixed(1), pipeline)), 1e-5);
    }

    /** So weak a direction cannot be told from one that re-referencing emptied. */
    @Test
    void aConditionOf1e12CountsAsLostRankAndCostsLittle() {
        Cohort cohort = mixed(1e12);
        List<String> warnings = new ArrayList<>();
        Cohort.reportRank(cohort.sessions().get(0), warnings::add);
        assertThat(warnings).singleElement().asString().contains("has rank 7 in 8 channels");
        for (String pipeline : List.of("mdm", "ts-lr")) {
            assertThat(meanAuc(cohort, pipeline)).isCloseTo(meanAuc(mixed(1), pipeline), within(0.05));
        }
    }

    /** Multiplies the covariances' condition number by up to this much. */
    private static Cohort mixed(double condition) {
        Matrix axes =
                Eigen.of(Spd.symmetrised(Matrices.random(8, 8, new Random(1)))).vectors();
        Matrix mixing = Spd.congruence(axes, Matrix.of(8, 8, (i, j) -> i == j ? Math.pow(condition, i / 14.0) : 0));
        return Simulated.cohort(
                Paradigms.MOTOR_IMAGERY,
                (subject, recording) -> recording.withSegments(
                        List.of(mixing.times(recording.segments().get(0)))));
    }

    private static List<Outcome> run(Cohort cohort, String... pipelines) {
        return new CrossSubject(cohort, Adapt.OFFLINE, 0, Notices.IGNORE)
                .run(Stream.of(pipelines).map(Pipeline::parse).toList(), Progress.IGNORE);
    }

    private static double[] scores(List<Outcome> outcomes) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.predictions().stream())
                .mapToDouble(Prediction::score)
                .toArray();
    }

    private static double meanAuc(Cohort cohort, String pipeline) {
        return run(cohort, pipeline).stream()
                .mapToDouble(outcome -> outcome.metrics().auc())
                .average()
                .orElseThrow();
    }
}
