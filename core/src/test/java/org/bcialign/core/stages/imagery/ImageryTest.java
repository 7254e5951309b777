package org.bcialign.core.stages.imagery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.CrossSubject;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.NestedPipelines;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.testing.Simulated;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is known of the hands, and what sources may add to it. The people are simulated. */
class ImageryTest {
    private static final Cohort COHORT = Simulated.cohort(Paradigms.MOTOR_IMAGERY);
    private static final List<String> HANDS = List.of("left", "right");
    private static final List<String> SITES = List.of("C3", "Cz", "C4", "Pz");
    private static final String AUTO = "patterns(sites=c3+cz+c4+pz)";
    private static final String RULE = "hands(sites=c3+cz+c4+pz)";

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void untrainedDecodesTheOnlyPersonOfAStudy(Adapt adapt) {
        Cohort alone = new Cohort(COHORT.preprocessing(), COHORT.sessions().subList(0, 1));
        List<Outcome> outcomes = new CrossSubject(alone, adapt, 0, Notices.IGNORE)
                .run(List.of(Pipeline.parse("untrained")), Progress.IGNORE);
        assertThat(outcomes)
                .singleElement()
                .satisfies(outcome -> assertThat(outcome.metrics().accuracy()).isGreaterThan(0.75));
    }

    @Test
    void theClassesAreFoundByTheirNamesInAnyOrder() {
        Domain person = person(9, 0.5, 0);
        assertClose(
                scores(RULE, List.of(), List.of("Right hand", "left_fist"), person, Notices.IGNORE),
                MathArrays.scale(-1, scores(RULE, List.of(), HANDS, person, Notices.IGNORE)),
                1e-12);
    }

    @Test
    void otherClassesAreRefusedByUntrainedAndLearntByAuto() {
        TrialShape shape = new TrialShape(List.of("fists", "feet"), SITES, 128, Kind.TRIALS);
        assertThatThrownBy(() -> Paradigms.MOTOR_IMAGERY.untrained(shape))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("left and right", "fists, feet", "use auto");
        Domain person = person(9, 0, 1.5);
        assertThat(accuracy(scores("patterns", people(3, 0, 1.5), shape.classes(), person, Notices.IGNORE), person))
                .isGreaterThan(0.85);
    }

    @Test
    void goodSourcesAddWhatTheRuleDoesNotKnow() {
        Domain person = person(9, 0.5, 1);
        assertThat(accuracy(scores(AUTO, people(6, 0.5, 1), HANDS, person, Notices.IGNORE), person))
                .isGreaterThan(accuracy(scores(RULE, List.of(), HANDS, person, Notices.IGNORE), person) + 0.05);
    }

    /** In turn: noise, one person's noise, the hands swapped, and another task. */
    @ParameterizedTest
    @CsvSource({"6, 0, 0, false", "1, 0, 0, false", "6, -0.5, 0, true", "6, 0, 1.5, true"})
    void poorSourcesDoNoHarm(int subjects, double asymmetry, double elsewhere, boolean contradict) {
        Domain person = person(9, 0.5, 0);
        List<String> notices = new ArrayList<>();
        assertThat(accuracy(scores(AUTO, people(subjects, asymmetry, elsewhere), HANDS, person, notices::add), person))
                .isGreaterThanOrEqualTo(
                        accuracy(scores(RULE, List.of(), HANDS, person, Notices.IGNORE), person) - 0.01);
        assertThat(notices.stream().anyMatch(notice -> notice.contains("Check the codes of left and right")))
                .isEqualTo(contradict);
    }

    @Test
    void featuresOfAnotherShapeAreRefused() {
        assertThatThrownBy(() -> scores("hands(sites=c3+c4)", List.of(), HANDS, person(9, 1, 0), Notices.IGNORE))
                .hasMessageContaining("make 3 features, but there are 10");
        assertThatThrownBy(() -> scores("patterns(bands=1+1)", people(2, 1, 0), HANDS, person(9, 1, 0), Notices.IGNORE))
                .hasMessageContaining("not the tangent vectors of 2 bands");
    }

    @Test
    void afterAStageThatMixesChannelsAutoLearnsFromTheSourcesAlone() {
        assertThat(new CrossSubject(COHORT, Adapt.OFFLINE, 0, Notices.IGNORE)
                        .run(List.of(Pipeline.parse("ea-cspfilter(filters=2)-auto")), Progress.IGNORE))
                .allSatisfy(outcome -> assertThat(outcome.metrics().accuracy()).isGreaterThan(0.7));
    }

    private static List<Domain> people(int count, double asymmetry, double elsewhere) {
        return IntStream.range(0, count)
                .mapToObj(number -> person(number, asymmetry, elsewhere))
                .toList();
    }

    /** Aligned tangent vectors of four sites. The second class raises C4 against C3, and raises Pz. */
    private static Domain person(int number, double asymmetry, double elsewhere) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        int[] labels =
                IntStream.range(0, number == 9 ? 600 : 60).map(i -> i % 2).toArray();
        double[] effect = {-asymmetry, 0, asymmetry, elsewhere};
        double[] change = TangentPatterns.vector(Matrix.of(4, 4, (i, j) -> i == j ? effect[i] : 0));
        Matrix vectors = Matrix.of(
                labels.length, change.length, (i, j) -> 0.5 * random.nextGaussian() + (labels[i] - 0.5) * change[j]);
        return new Domain("s" + number, "", new Features(vectors), labels);
    }

    private static double[] scores(
            String stage, List<Domain> sources, List<String> classes, Domain person, Notices notices) {
        return NestedPipelines.parse(stage, Kind.FEATURES, Kind.DECISIONS)
                .get(0)
                .fit(
                        new Training(sources, Optional.of(TrainedModel.blinded(person)), classes, 0, notices),
                        Adapt.OFFLINE)
                .decisions()
                .orElseThrow()
                .scores();
    }

    private static double accuracy(double[] scores, Domain person) {
        return IntStream.range(0, scores.length)
                .map(i -> (scores[i] > 0) == (person.labels()[i] == 1) ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
