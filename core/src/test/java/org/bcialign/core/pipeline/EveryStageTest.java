package org.bcialign.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.evaluate.Design;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Stage;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every registered stage, in a pipeline that is built around it. The data is simulated. */
class EveryStageTest {
    private static final int LABELLED = 9;
    private static final List<String> CLASSES = List.of("a", "b", "c");
    private static final Cohort COHORT = Simulated.cohort(Paradigms.MOTOR_IMAGERY);
    private static final Cohort SOURCES =
            new Cohort(COHORT.preprocessing(), COHORT.sessions().subList(1, 3));
    private static final Design OFFLINE = Design.of(Protocol.CROSS_SUBJECT, List.of(LABELLED));

    /** They need named electrodes, flicker frequencies or two classes, and their paradigms' tests cover them. */
    private static final Set<String> BOUND_TO_A_PARADIGM =
            Set.of("untrained", "hands", "cca", "fbcca", "fbcov", "background", "strongest", "evoked");

    static Stream<String> pipelines() {
        Stream<String> composed = Stream.of(
                "ea-rcsp-war",
                "ps-csp-owar",
                "la-ccsp-clda",
                "rpa-mdm",
                "fgmdm",
                "xdawn-rgc-vote",
                "ea-rcsp-war-vote",
                "xdawncov-ra-mekt-svm",
                "ra(reference=nontarget)-mdm",
                "cov(estimator=lwf)-mdm",
                "ea-csp-svm(c=auto)");
        return Stream.concat(
                Stages.all().stream()
                        .filter(stage -> !BOUND_TO_A_PARADIGM.contains(stage.name()))
                        .map(EveryStageTest::around),
                composed);
    }

    private static String around(Stage stage) {
        if (Set.of("auto", "vote").contains(stage.name())) {
            return stage.name();
        }
        Kind takes = stage.takes().get(0);
        String before = takes == Kind.FEATURES ? "ra-ts-" : "ra-";
        String after = switch (stage.gives(takes)) {
            case TRIALS, COVARIANCES -> "-mdm";
            case FEATURES -> "-slda";
            case DECISIONS -> "";
        };
        return before + stage.name() + after;
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void theScoredTrialsLabelsCannotChangeAPrediction(String text) {
        List<Design> designs = new ArrayList<>(List.of(Design.of(Protocol.CROSS_SUBJECT), OFFLINE));
        if (!needsWholeTarget(text)) {
            designs.addAll(List.of(OFFLINE.withAdapt(Adapt.CAUSAL), Design.of(Protocol.ONLINE, OFFLINE.labelled())));
        }
        Epochs session = COHORT.sessions().get(0);
        for (Design design : designs) {
            List<Prediction> honest = evaluate(text, session, design);
            Set<Cue> scored = honest.stream().map(Prediction::cue).collect(Collectors.toSet());
            assertThat(scored).hasSize(session.cues().size() - design.labelled().get(0));
            assertThat(numbers(evaluate(text, relabelled(session, scored::contains), design)))
                    .as("%s", design)
                    .isEqualTo(numbers(honest));
        }
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void norCanTheLabelsInARecordingThatAModelDecodes(String text) {
        TrainedModel model = TrainedModel.train(SOURCES, Pipeline.parse(text), 0, "simulated", "", Notices.IGNORE);
        Epochs session = COHORT.sessions().get(0);
        assertThat(numbers(model.predict(relabelled(session, cue -> true), Adapt.OFFLINE, Notices.IGNORE)))
                .isEqualTo(numbers(model.predict(session, Adapt.OFFLINE, Notices.IGNORE)));
    }

    @Test
    void theOtherTrialsLabelsDo() {
        Epochs session = COHORT.sessions().get(0);
        assertThat(numbers(evaluate("ea-rcsp-war", relabelled(session, cue -> true), OFFLINE)))
                .isNotEqualTo(numbers(evaluate("ea-rcsp-war", session, OFFLINE)));
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void threeClassesOfDeficientRankAreToldApartInAnyUnit(String text) {
        Domain target = domain("t", 1);
        Decisions decisions =
                fit(text, 1, Optional.of(partlyLabelled(target))).decisions().orElseThrow();
        for (int trial = 0; trial < target.size(); trial++) {
            assertThat(Arrays.stream(decisions.probabilities().row(trial)).sum())
                    .isCloseTo(1, within(1e-12));
        }
        assertThat(IntStream.range(LABELLED, target.size()).filter(i -> decisions.predicted(i) == target.labels()[i]))
                .hasSizeGreaterThan((target.size() - LABELLED) * 3 / 4);
        // A power of two scales without rounding, so solvers that stop early take the same path.
        double volts = Math.scalb(1.0, -20);
        Decisions scaled = fit(text, volts, Optional.of(partlyLabelled(domain("t", volts))))
                .decisions()
                .orElseThrow();
        assertThat(IntStream.range(0, target.size()).map(scaled::predicted).toArray())
                .isEqualTo(IntStream.range(0, target.size())
                        .map(decisions::predicted)
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void aTargetOfVeryFewTrialsGetsDecisions(String text) {
        int unknown = Domain.UNLABELLED;
        for (int[] labels : new int[][] {{unknown}, {0, unknown}, {0, 1, 2}}) {
            Domain target = domain("t", 1)
                    .select(IntStream.range(0, labels.length).toArray())
                    .withLabels(labels);
            Decisions decisions = fit(text, 1, Optional.of(target)).decisions().orElseThrow();
            assertThat(decisions.size()).isEqualTo(labels.length);
            assertThat(decisions.probabilities().isFinite()).isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void aStoredModelDecodesAndRefitsAsTheEvaluationDoes(String text) {
        FittedPipeline stored =
                FittedPipeline.fromState(fit(text, 1, Optional.empty()).fitted().toState());
        Domain blind = TrainedModel.blinded(domain("t", 1));
        assertSame(stored, blind, fit(text, 1, Optional.of(blind)));
        if (stored.kept().isPresent() && stored.pipeline().input() == Kind.COVARIANCES) {
            Domain known = partlyLabelled(domain("t", 1));
            assertSame(stored.refit(known, Notices.IGNORE), known, fit(text, 1, Optional.of(known)));
        }
    }

    @ParameterizedTest
    @MethodSource("pipelines")
    void itRunsLiveAcrossARefitOrSaysWhyNot(String text) {
        FittedPipeline model = fit(text, 1, Optional.empty()).fitted();
        Domain blind = TrainedModel.blinded(domain("t", 1));
        if (model.pipeline().links().stream().anyMatch(ConfiguredStage::needsWholeTarget)) {
            assertThatThrownBy(() -> model.track(Tracking.NEVER_FORGET))
                    .hasMessageContaining("needs all of the new person's trials at once, so it cannot run live");
            assertThatThrownBy(() -> model.apply(blind, Adapt.CAUSAL, Notices.IGNORE))
                    .hasMessageContaining("cannot run causally");
            return;
        }
        FittedPipeline refitted = model.refit(partlyLabelled(domain("t", 1)), Notices.IGNORE);
        Decisions causal = (Decisions)
                refitted.apply(blind, Adapt.CAUSAL, Notices.IGNORE).data().select(LABELLED);
        assertClose(resumed(refitted, refitted, blind).probabilities(), causal.probabilities(), 1e-8);
        assertThat(resumed(model, refitted, blind).predicted(0)).isEqualTo(causal.predicted(0));
    }

    /** The decision on the trial that follows a change of pipeline. */
    private static Decisions resumed(FittedPipeline first, FittedPipeline second, Domain person) {
        Tracker before = first.track(Tracking.NEVER_FORGET);
        IntStream.range(0, LABELLED).forEach(i -> before.next(person.data().select(i), Domain.UNLABELLED, true));
        Tracker after = second.track(Tracking.NEVER_FORGET);
        after.resume(before.save());
        return (Decisions) after.next(person.data().select(LABELLED), Domain.UNLABELLED, true);
    }

    @Test
    void aModelKeepsNoSignal() {
        assertThat(fit("ea-owar", 1, Optional.empty()).fitted().learnsFromTarget())
                .isFalse();
        assertThat(fit("ea-csp-lda", 1, Optional.empty()).fitted().learnsFromTarget())
                .isFalse();
        assertThat(fit("xdawn-pca-owar", 1, Optional.empty()).fitted().learnsFromTarget())
                .isTrue();
        assertThatThrownBy(() -> fit("ea-war", 1, Optional.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("war would need the sources' signal");
    }

    private static void assertSame(FittedPipeline model, Domain target, Pipeline.Fit direct) {
        Decisions decisions =
                (Decisions) model.apply(target, Adapt.OFFLINE, Notices.IGNORE).data();
        assertClose(decisions.probabilities(), direct.decisions().orElseThrow().probabilities(), 1e-8);
    }

    private static Pipeline.Fit fit(String text, double unit, Optional<Domain> target) {
        List<Domain> sources = List.of(domain("p", unit), domain("q", unit), domain("r", unit));
        TrialShape shape = new TrialShape(CLASSES, ChannelNames.numbered(6), 128, Kind.TRIALS);
        return AutoStage.resolve(Pipeline.parse(text), Paradigms.MOTOR_IMAGERY, shape)
                .fit(new Training(sources, target, CLASSES, 0, Notices.IGNORE), Adapt.OFFLINE);
    }

    /** Class k has a wave on channel k, under an average reference. */
    private static Domain domain(String subject, double unit) {
        Random random = new Random(subject.hashCode());
        Matrix reference = Matrix.of(6, 6, (i, j) -> unit * ((i == j ? 1 : 0) - 1.0 / 6));
        int[] labels = IntStream.range(0, 30).map(i -> i % 3).toArray();
        List<Matrix> trials = Arrays.stream(labels)
                .mapToObj(k -> reference.times(Matrix.of(
                        6, 64, (channel, i) -> random.nextGaussian() + (channel == k ? 3 * Math.sin(0.8 * i) : 0))))
                .toList();
        return new Domain(subject, "", new Trials(trials, 128), labels);
    }

    private static Domain partlyLabelled(Domain domain) {
        int[] labels = domain.labels().clone();
        Arrays.fill(labels, LABELLED, labels.length, Domain.UNLABELLED);
        return domain.withLabels(labels);
    }

    private static boolean needsWholeTarget(String text) {
        return Pipeline.parse(text).links().stream().anyMatch(ConfiguredStage::needsWholeTarget);
    }

    private static List<Prediction> evaluate(String text, Epochs target, Design design) {
        return new Experiment(new Cohort(COHORT.preprocessing(), List.of(target)), design, Notices.IGNORE)
                .withSources(SOURCES)
                .run(List.of(Pipeline.parse(text)), Progress.IGNORE)
                .get(0)
                .predictions();
    }

    /** Swaps the class of two in three of these trials. */
    private static Epochs relabelled(Epochs session, Predicate<Cue> which) {
        List<Cue> cues = session.cues().stream()
                .map(cue -> which.test(cue) && cue.trial() % 3 > 0
                        ? new Cue(cue.file(), cue.trial(), cue.onset(), 1 - cue.label(), cue.stimulus())
                        : cue)
                .toList();
        return new Epochs(session.subject(), session.session(), cues, session.data());
    }

    private static double[] numbers(List<Prediction> predictions) {
        return predictions.stream()
                .flatMapToDouble(
                        one -> DoubleStream.concat(DoubleStream.of(one.score()), Arrays.stream(one.probabilities())))
                .toArray();
    }
}
