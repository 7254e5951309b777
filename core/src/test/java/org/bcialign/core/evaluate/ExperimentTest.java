package org.bcialign.core.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.ConfiguredStage;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExperimentTest {
    private static final int TRIALS = 40;

    /** Sessions a/1, a/2, b/1 and c/1, as covariances. */
    private static final Cohort COHORT = cohort();

    private static final String PIPELINE = "ea-ccsp-clda";

    @ParameterizedTest
    @CsvSource({
        "cross-subject,4,0,2 3",
        "cross-subject,4,2,0 1 3",
        "cross-session,2,1,0",
        "one-to-one,8,1,3",
        "one-to-one,8,4,0 1"
    })
    void aRowEqualsOneFitOnTheSourcesThatTheProtocolNames(String protocol, int rows, int row, String sources) {
        for (int count : new int[] {0, 6}) {
            List<Outcome> outcomes = run(COHORT, Design.of(Protocol.named(protocol), List.of(count)), "ea-rcsp-war");
            assertThat(outcomes).hasSize(rows);
            Outcome outcome = outcomes.get(row);
            Set<Integer> scored = scored(outcome);
            Domain target = labelledOnly(domain(positionOf(outcome)), trial -> !scored.contains(trial));
            List<Domain> others = Stream.of(sources.split(" "))
                    .map(i -> domain(Integer.parseInt(i)))
                    .toList();
            assertThat(scored).hasSize(TRIALS - count);
            assertThat(scores(outcome)).isEqualTo(fit("ea-rcsp-war", others, target, scored));
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void theLabelsOfScoredTrialsChangeNoPrediction(Protocol protocol) {
        Design design = Design.of(protocol, List.of(6));
        Outcome before = run(COHORT, design, PIPELINE).get(0);
        Outcome after = run(flipped(scored(before)), design, PIPELINE).get(0);
        assertThat(scores(after)).isEqualTo(scores(before));
        assertThat(after.metrics().accuracy()).isCloseTo(1 - before.metrics().accuracy(), within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(LabelSelection.class)
    void neitherOtherPipelinesNorThreadsChangeAResult(LabelSelection choice) {
        Design design =
                Design.of(Protocol.CROSS_SUBJECT).withLabelled(List.of(0, 4), 2).withChoice(choice);
        String[] all = {"ea-rcsp-lda", "csp-clda", "ea-rcsp-war", "EA-rcsp-war", "ea-csp(filters=1)-lda"};
        List<Outcome> together = Parallel.using(3, () -> run(COHORT, design, all));
        List<Outcome> apart =
                Stream.of(all).flatMap(one -> run(COHORT, design, one).stream()).toList();
        assertThat(together).hasSize(all.length * 4 * 2 * 2);
        for (int row = 0; row < together.size(); row++) {
            assertThat(together.get(row).pipeline()).isEqualTo(all[row / 16]);
            assertThat(scores(together.get(row))).isEqualTo(scores(apart.get(row)));
            assertThat(scored(together.get(row))).isEqualTo(scored(together.get(row % 16)));
        }
    }

    @Test
    void drawsAreNestedAndFollowTheSeedAndTheRepeat() {
        Design design = Design.of(Protocol.CROSS_SUBJECT).withLabelled(List.of(8, 4), 2);
        List<Set<Integer>> scored = run(COHORT, design, PIPELINE).stream()
                .map(ExperimentTest::scored)
                .toList();
        assertThat(scored.get(0)).hasSize(TRIALS - 4).containsAll(scored.get(2)).isNotEqualTo(scored.get(1));
        assertThat(scored.get(0)).isNotEqualTo(scored.get(4));
        assertThat(scored(run(COHORT, design.withSeed(1), PIPELINE).get(0))).isNotEqualTo(scored.get(0));
    }

    @Test
    void aBalancedDrawTakesAsManyOfEachClass() {
        Design design =
                Design.of(Protocol.CROSS_SUBJECT).withLabelled(List.of(6), 5).withChoice(LabelSelection.BALANCED);
        for (Outcome outcome : run(COHORT, design, PIPELINE)) {
            Set<Integer> scored = scored(outcome);
            Domain labelled = labelledOnly(domain(positionOf(outcome)), trial -> !scored.contains(trial));
            assertThat(labelled.positions(label -> label == 1)).hasSize(3);
        }
    }

    /** The reference of each trial is spelt out here, and the pipeline then runs without its alignment. */
    @ParameterizedTest
    @CsvSource({"online", "online-frozen"})
    void onlineTrialsAreAlignedByWhatHasArrived(String protocol) {
        List<Outcome> outcomes = run(COHORT, Design.of(Protocol.named(protocol), List.of(6, 10)), PIPELINE);
        Set<Integer> scored = scored(outcomes.get(0));
        assertThat(scored).hasSize(TRIALS - 10).isEqualTo(scored(outcomes.get(1)));
        int start = IntStream.range(0, TRIALS)
                .filter(trial -> !scored.contains(trial) && scored.contains((trial + TRIALS - 1) % TRIALS))
                .findFirst()
                .orElseThrow();
        List<Matrix> arriving = domain(0)
                .select(IntStream.range(0, TRIALS)
                        .map(i -> (start + i) % TRIALS)
                        .toArray())
                .covariances();
        List<Matrix> aligned = IntStream.range(0, TRIALS)
                .map(trial -> (trial - start + TRIALS) % TRIALS)
                .mapToObj(turn -> whitened(
                                arriving.subList(0, protocol.equals("online") ? Math.max(6, turn + 1) : 6),
                                List.of(arriving.get(turn)))
                        .get(0))
                .toList();
        Domain target =
                labelledOnly(domain(0).with(new Covariances(aligned)), trial -> (trial - start + TRIALS) % TRIALS < 6);
        List<Domain> sources = Stream.of(domain(2), domain(3))
                .map(source -> source.with(new Covariances(whitened(source.covariances(), source.covariances()))))
                .toList();
        assertClose(scores(outcomes.get(0)), fit("ccsp-clda", sources, target, scored), 1e-8);
    }

    @Test
    void withoutLabelsOnlineIsTheCausalReplay() {
        assertThat(scores(run(COHORT, Design.of(Protocol.ONLINE), PIPELINE).get(2)))
                .isEqualTo(scores(run(COHORT, Design.of(Protocol.CROSS_SUBJECT).withAdapt(Adapt.CAUSAL), PIPELINE)
                        .get(2)));
    }

    @ParameterizedTest
    @EnumSource(names = {"CROSS_SUBJECT", "ONLINE"})
    void flaggedAndUnlabelledTrialsAreNeverDrawn(Protocol protocol) {
        Epochs first = COHORT.sessions().get(0);
        List<Matrix> matrices = new ArrayList<>(first.matrices());
        List<Cue> cues = new ArrayList<>(first.cues());
        IntStream.range(5, 15)
                .forEach(trial -> matrices.set(trial, matrices.get(trial).times(Double.NaN)));
        IntStream.range(20, 30).forEach(trial -> cues.set(trial, relabelled(cues.get(trial), Domain.UNLABELLED)));
        Cohort spoilt = withFirst(new Epochs("a", "1", cues, new Covariances(matrices)));
        for (Outcome outcome : run(spoilt, Design.of(protocol).withLabelled(List.of(8), 4), PIPELINE)
                .subList(0, 4)) {
            assertThat(outcome.metrics().trials()).isEqualTo(12);
            assertThat(outcome.predictions()).hasSize(32);
            assertThat(outcome.predictions())
                    .filteredOn(each -> each.flag() != Flag.NONE)
                    .hasSize(10);
        }
    }

    @Test
    void sharedStagesRunOnce() {
        Counting prefix = new Counting("front", true);
        Counting middle = new Counting("middle", false);
        List<Pipeline> pipelines = Stream.of("csp-lda", "csp-clda", "mdm")
                .map(Pipeline::parse)
                .map(pipeline -> {
                    List<ConfiguredStage> links = new ArrayList<>(pipeline.links());
                    links.addAll(1, List.of(prefix.link(), middle.link()));
                    return new Pipeline(pipeline.text(), links);
                })
                .toList();
        Design design = Design.of(Protocol.CROSS_SUBJECT).withLabelled(List.of(0, 6), 3);
        new Experiment(COHORT, design, Notices.IGNORE).scores(pipelines, Progress.IGNORE);
        assertThat(prefix.applied).as("once per session").hasValue(4);
        assertThat(middle.fitted)
                .as("once per subject without labels, and per draw with them")
                .hasValue(3 + 4 * 3);
    }

    @Test
    void anotherStudyLendsItsSubjectsButNotTheTargetsOwn() {
        Design design = Design.of(Protocol.CROSS_SUBJECT);
        List<Pipeline> pipelines = List.of(Pipeline.parse(PIPELINE));
        NoticeLog notices = new NoticeLog(Notices.IGNORE);
        Cohort alone = new Cohort(COHORT.preprocessing(), COHORT.sessions().subList(0, 1));
        List<Outcome> outcomes =
                new Experiment(alone, design, notices).withSources(COHORT).run(pipelines, Progress.IGNORE);
        assertThat(scores(outcomes.get(0)))
                .isEqualTo(scores(run(COHORT, design, PIPELINE).get(0)));
        assertThat(notices.messages()).isEmpty();

        Epochs own = COHORT.sessions().get(0);
        new Experiment(alone, design, notices).withSources(withFirst(new Epochs("alias", "", own.cues(), own.data())));
        assertThat(notices.messages()).singleElement().asString().contains("alias holds trials of the target a");
    }

    @Test
    void whatCannotRunIsRefusedWithItsRemedy() {
        assertThatThrownBy(() -> run(COHORT, Design.of(Protocol.CROSS_SUBJECT, List.of(TRIALS)), PIPELINE))
                .hasMessageContaining("a/1 has 40 usable trials")
                .hasMessageContaining("Lower --labelled");
        assertThatThrownBy(() -> run(COHORT, Design.of(Protocol.ONLINE), "ea-rcsp-war"))
                .hasMessageContaining("cannot run online");
        Cohort single = new Cohort(COHORT.preprocessing(), COHORT.sessions().subList(1, 4));
        assertThatThrownBy(() -> run(single, Design.of(Protocol.CROSS_SESSION), PIPELINE))
                .hasMessageContaining("{session}");
        assertThatThrownBy(() -> Design.of(Protocol.ONLINE).withAdapt(Adapt.OFFLINE))
                .hasMessageContaining("Leave --adapt out");
        assertThatThrownBy(() -> Design.of(Protocol.ONLINE_FROZEN)).hasMessageContaining("--labelled 4,8");
    }

    private static Cohort cohort() {
        Cohort simulated = Simulated.cohort(Paradigms.MOTOR_IMAGERY);
        return new Cohort(
                simulated.preprocessing(),
                IntStream.range(0, 4)
                        .mapToObj(i -> new Epochs(
                                "aabc".substring(i, i + 1),
                                i == 1 ? "2" : "1",
                                simulated.sessions().get(i).cues(),
                                new Covariances(Spd.covariances(
                                        simulated.sessions().get(i).data()))))
                        .toList());
    }

    private static List<Outcome> run(Cohort cohort, Design design, String... pipelines) {
        return new Experiment(cohort, design, Notices.IGNORE)
                .run(Stream.of(pipelines).map(Pipeline::parse).toList(), Progress.IGNORE);
    }

    private static double[] fit(String pipeline, List<Domain> sources, Domain target, Collection<Integer> scored) {
        Training training = new Training(
                sources, Optional.of(target), COHORT.preprocessing().classes(), 0, Notices.IGNORE);
        double[] all = Pipeline.parse(pipeline)
                .fit(training, Adapt.OFFLINE)
                .decisions()
                .orElseThrow()
                .scores();
        return scored.stream().sorted().mapToDouble(trial -> all[trial]).toArray();
    }

    private static List<Matrix> whitened(List<Matrix> reference, List<Matrix> covariances) {
        return Spd.congruence(Spd.inverseSqrt(Means.euclid(reference)), covariances);
    }

    private static Domain domain(int session) {
        return COHORT.sessions()
                .get(session)
                .screened(Adapt.OFFLINE, Notices.IGNORE)
                .domain();
    }

    private static int positionOf(Outcome outcome) {
        return List.of("a1", "a2", "b1", "c1").indexOf(outcome.subject() + outcome.session());
    }

    private static Domain labelledOnly(Domain domain, IntPredicate known) {
        return domain.withLabels(IntStream.range(0, TRIALS)
                .map(trial -> known.test(trial) ? domain.labels()[trial] : Domain.UNLABELLED)
                .toArray());
    }

    private static Cohort flipped(Set<Integer> trials) {
        Epochs first = COHORT.sessions().get(0);
        List<Cue> cues = first.cues().stream()
                .map(cue -> trials.contains(cue.trial() - 1) ? relabelled(cue, 1 - cue.label()) : cue)
                .toList();
        return withFirst(new Epochs("a", "1", cues, first.data()));
    }

    private static Cue relabelled(Cue cue, int label) {
        return new Cue(cue.file(), cue.trial(), cue.onset(), label, cue.stimulus());
    }

    private static Cohort withFirst(Epochs session) {
        List<Epochs> sessions = new ArrayList<>(COHORT.sessions());
        sessions.set(0, session);
        return new Cohort(COHORT.preprocessing(), sessions);
    }

    private static Set<Integer> scored(Outcome outcome) {
        return outcome.predictions().stream()
                .map(each -> each.cue().trial() - 1)
                .collect(Collectors.toSet());
    }

    private static double[] scores(Outcome outcome) {
        return outcome.predictions().stream().mapToDouble(Prediction::score).toArray();
    }

    private static final class Counting extends BuiltInStage {
        final AtomicInteger fitted = new AtomicInteger();
        final AtomicInteger applied = new AtomicInteger();
        private final boolean perDomain;

        Counting(String name, boolean perDomain) {
            super(name, "Counts its calls");
            this.perDomain = perDomain;
        }

        ConfiguredStage link() {
            return new ConfiguredStage(this, new Options(List.of(), Map.of()), Kind.COVARIANCES);
        }

        @Override
        public boolean isPerDomain(Options options) {
            return perDomain;
        }

        @Override
        public State fit(Training training, Options options) {
            fitted.incrementAndGet();
            return State.EMPTY;
        }

        @Override
        public Step load(State state, Options options) {
            return data -> {
                applied.incrementAndGet();
                return data;
            };
        }
    }
}
