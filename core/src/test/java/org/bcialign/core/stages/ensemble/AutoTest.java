package org.bcialign.core.stages.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.SpatialPrefix;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;
import org.bcialign.testing.Matrices;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** The whole recipe, for every paradigm, on simulated people. */
class AutoTest {
    private static final Map<Paradigm, Cohort> COHORTS =
            Paradigms.ALL.stream().collect(Collectors.toMap(paradigm -> paradigm, Simulated::cohort));
    private static final Map<Paradigm, FittedPipeline> MODELS = Paradigms.ALL.stream()
            .collect(Collectors.toMap(
                    paradigm -> paradigm, paradigm -> train(COHORTS.get(paradigm), 3, Notices.IGNORE)));

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void aStoredModelThatIsSavedAndResumedAtEveryTrialGivesTheCausalDecisions(Paradigm paradigm) {
        FittedPipeline stored = FittedPipeline.fromState(MODELS.get(paradigm).toState());
        Domain person = TrainedModel.blinded(newPerson(COHORTS.get(paradigm)));
        assertClose(
                followed(stored, person, Tracking.NEVER_FORGET, true),
                decide(MODELS.get(paradigm), person, Adapt.CAUSAL).scores(),
                1e-10);
        double[] forgetting = followed(stored, person, new Tracking(10), false);
        assertClose(followed(stored, person, new Tracking(10), true), forgetting, 1e-10);
        assertThat(forgetting).isNotEqualTo(followed(stored, person, Tracking.NEVER_FORGET, false));
    }

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void aFrozenTrackerLearnsNothing(Paradigm paradigm) {
        Data trials = newPerson(COHORTS.get(paradigm)).data();
        Tracker tracker = MODELS.get(paradigm).track(Tracking.NEVER_FORGET);
        IntStream.range(0, 10).forEach(i -> tracker.next(trials.select(i), Domain.UNLABELLED, true));
        Decisions before = (Decisions) tracker.next(trials.select(10), Domain.UNLABELLED, false);
        IntStream.range(0, 40).forEach(i -> tracker.next(trials.select(i), Domain.UNLABELLED, false));
        assertThat(((Decisions) tracker.next(trials.select(10), Domain.UNLABELLED, false)).scores())
                .isEqualTo(before.scores());
    }

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void labelsCorrectAModelThatKeepsNoSources(Paradigm paradigm) {
        FittedPipeline model = MODELS.get(paradigm);
        Domain person = newPerson(COHORTS.get(paradigm));
        assertThat(model.kept()).isEmpty();
        assertThat(model.learnsFromTarget()).isTrue();
        assertThat(logLoss(model.refit(person, Notices.IGNORE), person)).isLessThan(logLoss(model, person));
    }

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void theUnitMayDifferFromPersonToPerson(Paradigm paradigm) {
        Cohort scaled = mixed(paradigm, subject -> Matrix.identity(8).times(subject % 2 == 0 ? 3e-7 : 40));
        for (Adapt adapt : Adapt.values()) {
            assertClose(
                    decide(train(scaled, 3, Notices.IGNORE), newPerson(scaled), adapt)
                            .scores(),
                    decide(MODELS.get(paradigm), newPerson(COHORTS.get(paradigm)), adapt)
                            .scores(),
                    1e-5);
        }
    }

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void eachPersonMayHaveLostAnotherDirection(Paradigm paradigm) {
        Cohort deficient = mixed(paradigm, subject -> {
            Matrix lost = Matrices.random(8, 1, new Random(subject));
            return Matrix.identity(8).plus(-1 / lost.dot(lost), lost.timesTransposed(lost));
        });
        FittedPipeline model = train(deficient, 3, Notices.IGNORE);
        for (Adapt adapt : Adapt.values()) {
            assertThat(balancedAccuracy(model, newPerson(deficient), adapt))
                    .isGreaterThan(
                            balancedAccuracy(MODELS.get(paradigm), newPerson(COHORTS.get(paradigm)), adapt) - 0.1);
        }
    }

    @ParameterizedTest
    @FieldSource("org.bcialign.core.paradigm.Paradigms#ALL")
    void oneSourceSubjectAndOneTargetTrialAreEnough(Paradigm paradigm) {
        FittedPipeline model = train(COHORTS.get(paradigm), 1, Notices.IGNORE);
        Domain person = newPerson(COHORTS.get(paradigm));
        assertThat(balancedAccuracy(model, person, Adapt.OFFLINE)).isGreaterThan(0.6);
        assertThat(decide(model, person.select(0), Adapt.OFFLINE)
                        .probabilities()
                        .isFinite())
                .isTrue();
    }

    @Test
    void aCalibrationWithinOnePersonIsNotSilent() {
        List<String> notices = new ArrayList<>();
        train(COHORTS.get(Paradigms.MOTOR_IMAGERY), 1, notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("With one source subject"));
    }

    @ParameterizedTest
    @CsvSource({"motor-imagery, ra", "erp, ea"})
    void theModelCanStillAlignContinuousSignal(String paradigm, String alignment) {
        SpatialPrefix prefix = SpatialPrefix.of(MODELS.get(Paradigms.named(paradigm)));
        assertThat(prefix.alignment().orElseThrow().link().stage().name()).isEqualTo(alignment);
        assertThat(prefix.filters()).isEmpty();
    }

    @Test
    void covariancesAloneGetARecipeThatNeedsNoSignal() {
        Cohort signal = COHORTS.get(Paradigms.MOTOR_IMAGERY);
        Cohort covariances = new Cohort(
                signal.preprocessing(),
                signal.sessions().stream()
                        .map(session -> new Epochs(
                                session.subject(),
                                session.session(),
                                session.cues(),
                                new Covariances(Spd.covariances(session.data()))))
                        .toList());
        FittedPipeline model = train(covariances, 3, Notices.IGNORE);
        assertThat(model.text()).isEqualTo("auto");
        assertThat(model.pipeline().input()).isEqualTo(Kind.COVARIANCES);
        assertThat(balancedAccuracy(model, newPerson(covariances), Adapt.CAUSAL))
                .isGreaterThan(0.7);
    }

    @Test
    void aLearningCurveThatSharesTheSourcesFitEqualsAFitFromScratch() {
        Cohort cohort = COHORTS.get(Paradigms.MOTOR_IMAGERY);
        Outcome outcome = new Experiment(
                        new Cohort(cohort.preprocessing(), cohort.sessions().subList(3, 4)),
                        Design.of(Protocol.CROSS_SUBJECT, List.of(4, 12)),
                        Notices.IGNORE)
                .withSources(
                        new Cohort(cohort.preprocessing(), cohort.sessions().subList(0, 3)))
                .run(List.of(Pipeline.parse("auto")), Progress.IGNORE)
                .get(1);
        List<Cue> scored = outcome.predictions().stream().map(Prediction::cue).toList();
        List<Cue> cues = cohort.sessions().get(3).cues();
        Domain shown = newPerson(cohort)
                .withLabels(cues.stream()
                        .mapToInt(cue -> scored.contains(cue) ? Domain.UNLABELLED : cue.label())
                        .toArray());
        List<Domain> sources =
                cohort.sessions().subList(0, 3).stream().map(AutoTest::screened).toList();
        Decisions direct = AutoStage.resolve(Pipeline.parse("auto"), cohort)
                .fit(
                        new Training(
                                sources,
                                Optional.of(shown),
                                cohort.preprocessing().classes(),
                                0,
                                Notices.IGNORE),
                        Adapt.OFFLINE)
                .decisions()
                .orElseThrow();
        assertClose(
                outcome.predictions().stream().mapToDouble(Prediction::score).toArray(),
                direct.select(shown.positions(label -> label < 0)).scores(),
                1e-9);
    }

    private static Cohort mixed(Paradigm paradigm, IntFunction<Matrix> mixing) {
        return Simulated.cohort(
                paradigm,
                (subject, recording) -> recording.withSegments(
                        List.of(mixing.apply(subject).times(recording.segments().get(0)))));
    }

    private static FittedPipeline train(Cohort cohort, int subjects, Notices notices) {
        Cohort sources = new Cohort(cohort.preprocessing(), cohort.sessions().subList(0, subjects));
        return TrainedModel.train(sources, Pipeline.parse("auto"), 0, "simulated", "", notices)
                .pipeline();
    }

    private static Domain newPerson(Cohort cohort) {
        return screened(cohort.sessions().get(3));
    }

    private static Domain screened(Epochs session) {
        return session.screened(Adapt.OFFLINE, Notices.IGNORE).domain();
    }

    private static Decisions decide(FittedPipeline model, Domain person, Adapt adapt) {
        return (Decisions)
                model.apply(TrainedModel.blinded(person), adapt, Notices.IGNORE).data();
    }

    private static double[] followed(FittedPipeline model, Domain person, Tracking tracking, boolean interrupted) {
        Tracker tracker = model.track(tracking);
        double[] scores = new double[person.size()];
        for (int i = 0; i < scores.length; i++) {
            if (interrupted) {
                State saved = tracker.save();
                tracker = model.track(tracking);
                tracker.resume(saved);
            }
            scores[i] = ((Decisions) tracker.next(person.data().select(i), Domain.UNLABELLED, true)).scores()[0];
        }
        return scores;
    }

    private static double balancedAccuracy(FittedPipeline model, Domain person, Adapt adapt) {
        Decisions decisions = decide(model, person, adapt);
        return IntStream.range(0, 2)
                .mapToDouble(k -> Arrays.stream(person.positions(label -> label == k))
                        .map(i -> decisions.predicted(i) == k ? 1 : 0)
                        .average()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }

    private static double logLoss(FittedPipeline model, Domain person) {
        Matrix p = decide(model, person, Adapt.OFFLINE).probabilities();
        return IntStream.range(0, person.size())
                .mapToDouble(i -> -Math.log(p.get(i, person.labels()[i])))
                .sum();
    }
}
