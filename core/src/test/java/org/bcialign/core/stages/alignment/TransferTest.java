package org.bcialign.core.stages.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.evaluate.FlashAveraging;
import org.bcialign.core.geometry.Medoids;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.stages.classifiers.Rotation;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Matrices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransferTest {
    private final Random random = new Random(3);
    private final NoticeLog notices = new NoticeLog(Notices.IGNORE);

    @Test
    void noSwapImprovesTheMedoids() {
        List<Matrix> set = Matrices.covariances(20, 4, random);
        int[] medoids = new Medoids(new Covariances(set)).choose(4, 1);
        assertThat(medoids).hasSize(4).doesNotHaveDuplicates();
        for (int place = 0; place < medoids.length; place++) {
            for (int candidate = 0; candidate < set.size(); candidate++) {
                int[] other = medoids.clone();
                other[place] = candidate;
                assertThat(totalDistance(set, other)).isGreaterThan(totalDistance(set, medoids) - 1e-9);
            }
        }
    }

    @Test
    void identicalTrialsStillGiveDistinctMedoids() {
        Covariances same = new Covariances(Collections.nCopies(6, Matrix.identity(3)));
        assertThat(new Medoids(same).choose(3, 0)).hasSize(3).doesNotHaveDuplicates();
    }

    @Test
    void aPlantedRotationIsFoundAgain() {
        List<Matrix> source = Matrices.covariances(3, 6, random);
        Matrix planted = Eigen.of(Matrices.covariances(1, 6, random).get(0)).vectors();
        List<Matrix> target = Spd.congruence(planted, source);
        Matrix found = Rotation.between(source, target);
        for (int k = 0; k < source.size(); k++) {
            assertClose(Spd.congruence(found, source.get(k)), target.get(k), 1e-8);
        }
    }

    @Test
    void theRotationIsOrthogonalAndStationary() {
        List<Matrix> source = Matrices.covariances(2, 4, random);
        List<Matrix> target = Matrices.covariances(2, 4, random);
        Matrix found = Rotation.between(source, target);
        assertClose(found.timesTransposed(found), Matrix.identity(4), 1e-8);
        Matrix slope = target.get(0)
                .times(Spd.congruence(found, source.get(0)))
                .plus(target.get(1).times(Spd.congruence(found, source.get(1))));
        assertClose(slope, slope.transpose(), 1e-3);
    }

    @Test
    void electrodesLieWhereTheirNamesSay() {
        assertClose(position("Cz"), new double[] {0, 0, 1}, 1e-12);
        assertClose(position("EEG T3-Ref"), new double[] {-1, 0, 0}, 1e-12);
        assertClose(position("C4"), new double[] {Math.sqrt(0.5), 0, Math.sqrt(0.5)}, 1e-12);
        assertClose(position("O1"), new double[] {-Math.sin(Math.PI / 10), -Math.cos(Math.PI / 10), 0}, 1e-12);
        // The usual spherical coordinates of F3: 60 degrees from the vertex, 39 from the nose.
        assertClose(position("F3"), new double[] {-0.545, 0.673, 0.5}, 0.02);
        assertThat(position("CFC3")[1]).isStrictlyBetween(position("C3")[1], position("FC3")[1]);
        assertThat(Electrodes.position("AUX1")).isEmpty();
    }

    @Test
    void aMissingElectrodeGetsTheNearestThatIsFree() {
        List<String> present = List.of("Fz", "CCP3", "CZ", "T4", "FC4", "Oz");
        assertThat(Electrodes.nearest(List.of("C3", "Cz", "T8", "POz"), present, notices))
                .containsExactly(1, 2, 3, 5);
        assertThat(notices.messages().get(0)).contains("CCP3 for C3", "Oz for POz");
        assertThatThrownBy(() -> Electrodes.nearest(List.of("C1", "C3", "Cz"), List.of("C3", "Cz"), notices))
                .hasMessageContaining("stand for C1")
                .hasMessageContaining("channels: [C3, Cz]");
    }

    @Test
    void flashesAreAveragedByStimulusWithoutTheBadOnes() {
        List<Cue> cues = IntStream.range(0, 13)
                .mapToObj(i -> new Cue("f", i + 1, i, i % 3 == 0 ? 1 : 0, 1 + i % 3))
                .toList();
        List<Matrix> signals = IntStream.range(0, 13)
                .mapToObj(i -> i == 0 ? Matrix.zeros(2, 8) : Matrices.random(2, 8, random))
                .toList();
        Cohort cohort = new Cohort(
                Simulated.preprocessing(Paradigms.ERP, List.of("Cz", "Pz")),
                List.of(new Epochs("s", "", cues, new Trials(signals, 8))));
        Epochs averaged = FlashAveraging.averaged(cohort, 2, notices).sessions().get(0);
        assertThat(averaged.cues()).extracting(Cue::trial).containsExactly(5, 6, 7, 11, 12, 13);
        assertClose(
                averaged.matrices().get(2), signals.get(3).plus(signals.get(6)).times(0.5), 1e-15);
        assertThatThrownBy(() -> FlashAveraging.averaged(cohort, 5, notices)).hasMessageContaining("Lower --average");
    }

    @Test
    void labelAlignmentFallsBackToEuclideanAlignmentAndSaysSo() {
        List<Domain> people = people();
        int[] oneClass = Arrays.stream(people.get(0).labels())
                .map(label -> label == 0 ? 0 : Domain.UNLABELLED)
                .toArray();
        Domain target = people.get(0).withLabels(oneClass);
        assertThat(decide("la-ccsp-clda", people.subList(1, 4), target).scores())
                .isEqualTo(decide("ea-ccsp-clda", people.subList(1, 4), target).scores());
        assertThat(notices.messages().get(0)).contains("ea took its place");
    }

    @Test
    void ssmektAsPrintedWarnsOnlyWithoutLabelledTrials() {
        List<Domain> people = people();
        decide("ra-ssmekt(variant=paper)-slda", people.subList(1, 3), people.get(0));
        assertThat(notices.messages()).isEmpty();
        decide("ra-ssmekt(variant=paper)-slda", people.subList(1, 3), TrainedModel.blinded(people.get(0)));
        assertThat(notices.messages()).singleElement().asString().contains("Use mekt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csp-lda-vote", "vote-csp-lda", "vote(of=csp-lda)", "vote(csp(filters=3)-lda)"})
    void theVoteIsTheMajorityOfOneModelPerSubject(String text) {
        List<Domain> people = people();
        Domain target = TrainedModel.blinded(people.get(0));
        List<Decisions> alone = people.stream()
                .skip(1)
                .map(source -> decide("csp-lda", List.of(source), target))
                .toList();
        int[] votes = IntStream.range(0, target.size())
                .map(trial ->
                        alone.stream().mapToInt(one -> one.predicted(trial)).sum())
                .toArray();
        assertThat(votes).containsAnyOf(1, 2);
        Decisions voted = decide(text, people.subList(1, 4), target);
        assertThat(IntStream.range(0, votes.length).map(voted::predicted).toArray())
                .isEqualTo(Arrays.stream(votes).map(count -> count / 2).toArray());
    }

    private Decisions decide(String text, List<Domain> sources, Domain target) {
        Training training = new Training(sources, Optional.of(target), List.of("left", "right"), 0, notices);
        return Pipeline.parse(text).fit(training, Adapt.OFFLINE).decisions().orElseThrow();
    }

    private static List<Domain> people() {
        return Simulated.cohort(Paradigms.MOTOR_IMAGERY).sessions().stream()
                .map(session -> session.screened(Adapt.OFFLINE, Notices.IGNORE).domain())
                .toList();
    }

    private static double[] position(String channel) {
        return Electrodes.position(channel).orElseThrow();
    }

    private static double totalDistance(List<Matrix> set, int[] medoids) {
        return set.stream()
                .mapToDouble(c -> Arrays.stream(medoids)
                        .mapToDouble(m -> Spd.distance(c, set.get(m)))
                        .min()
                        .orElseThrow())
                .sum();
    }
}
