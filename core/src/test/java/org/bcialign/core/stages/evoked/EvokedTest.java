package org.bcialign.core.stages.evoked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.model.BuiltInModel;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.speller.Layout;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.bcialign.testing.SimulatedSpelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stages damp and evoked without a grid, on simulated people. */
class EvokedTest {
    private static final List<String> CLASSES = List.of("nontarget", "target");
    private static final List<Domain> SOURCES = List.of(person(1, 4), person(2, 4));
    private static final Domain PERSON = person(3, 12);

    private static Domain person(long seed, int letters) {
        return SimulatedSpelling.of(new Layout(6, 6, false), letters, 5, 1.2, seed)
                .epochs(BuiltInModel.parse("builtin:speller")
                        .fit(SimulatedSpelling.CHANNELS, SimulatedSpelling.RATE, Notices.IGNORE)
                        .preprocessing())
                .all();
    }

    private static FittedPipeline fit(String text, List<Domain> sources) {
        return Pipeline.parse(text)
                .fit(new Training(sources, Optional.empty(), CLASSES, 0, Notices.IGNORE), Adapt.OFFLINE)
                .fitted();
    }

    private static Decisions decide(FittedPipeline pipeline, Domain person, Adapt adapt) {
        return (Decisions) pipeline.apply(TrainedModel.blinded(person), adapt, Notices.IGNORE)
                .data();
    }

    private static double auc(FittedPipeline pipeline, Domain person, Adapt adapt) {
        Decisions decisions = decide(pipeline, person, adapt);
        return Metrics.of(IntStream.range(0, person.size())
                        .mapToObj(i -> Prediction.of(new Cue("", i, 0, person.labels()[i], 0), decisions, i))
                        .toList())
                .auc();
    }

    private static Domain changed(Domain domain, UnaryOperator<Matrix> change) {
        return domain.with(((Trials) domain.data()).map(change));
    }

    private static List<Domain> sources(UnaryOperator<Matrix> change) {
        return SOURCES.stream().map(source -> changed(source, change)).toList();
    }

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void selfTrainingMendsSourcesWhoseResponseIsEarlier(Adapt adapt) {
        List<Domain> early = sources(trial ->
                Matrix.of(trial.rows(), trial.columns(), (i, t) -> trial.get(i, (t + 5) % trial.columns())));
        assertThat(auc(fit("damp-evoked", early), PERSON, adapt))
                .isGreaterThan(auc(fit("damp-evoked(learn=false)", early), PERSON, adapt) + 0.03);
    }

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void sourcesOfReversedPolarityAreNoWorseThanNone(Adapt adapt) {
        assertThat(auc(fit("damp-evoked", sources(trial -> trial.times(-1))), PERSON, adapt))
                .isGreaterThan(auc(fit("damp-evoked(sources=false)", List.of()), PERSON, adapt) - 0.02);
    }

    @Test
    void aSourceWhoseLabelsMeanNothingCountsForLittle() {
        Domain shuffled = PERSON.withLabels(
                new Random(0).ints(PERSON.size(), 0, 6).map(die -> die / 5).toArray());
        Domain damped = new Damping(20).applyOffline(PERSON, Notices.IGNORE);
        double[] reliabilities = Sources.of(Flashes.of(damped.data()), List.of(damped, shuffled.with(damped.data())), 1)
                .reliabilities();
        assertThat(reliabilities[0]).isGreaterThan(0.8);
        assertThat(reliabilities[1]).isLessThan(0.25);
    }

    @Test
    void labelsOfThePersonTeachIt() {
        FittedPipeline unsuited = fit("damp-evoked(learn=false)", sources(trial -> trial.selectRows(5, 4, 3, 2, 1, 0)));
        assertThat(auc(unsuited.refit(person(4, 4), Notices.IGNORE), PERSON, Adapt.OFFLINE))
                .isGreaterThan(auc(unsuited, PERSON, Adapt.OFFLINE) + 0.1);
    }

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void theUnitChangesNoScore(Adapt adapt) {
        FittedPipeline pipeline = fit("damp-evoked", SOURCES);
        Domain person = SOURCES.get(0);
        assertThat(decide(pipeline, changed(person, trial -> trial.times(1e-6)), adapt)
                        .scores())
                .containsExactly(decide(pipeline, person, adapt).scores(), within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void manyChannelsOfLowRankWork(Adapt adapt) {
        Random random = new Random(0);
        Matrix cap = Matrix.of(20, 6, (i, j) -> random.nextGaussian());
        UnaryOperator<Matrix> spread = trial -> Rows.centred(
                cap.times(trial).plus(Matrix.of(20, trial.columns(), (i, j) -> 3 * random.nextGaussian())));
        assertThat(auc(fit("damp-evoked", sources(spread)), changed(person(5, 4), spread), adapt))
                .isGreaterThan(0.85);
    }

    @Test
    void aSavedStateContinuesExactlyFromAnyFlash() {
        FittedPipeline pipeline = fit("damp-evoked", SOURCES);
        Tracker tracker = pipeline.track(new Tracking(100));
        Tracker resumed = pipeline.track(new Tracking(100));
        for (int i = 0; i < 90; i++) {
            if (i % 29 == 0) {
                State saved = tracker.save();
                resumed = pipeline.track(new Tracking(100));
                resumed.resume(saved);
            }
            Data flash = PERSON.data().select(i);
            assertThat(((Decisions) resumed.next(flash, Domain.UNLABELLED, true)).scores())
                    .isEqualTo(((Decisions) tracker.next(flash, Domain.UNLABELLED, true)).scores());
        }
    }

    @Test
    void dampingTurnsDownALoudDirectionAndKeepsTheOthers() {
        Random random = new Random(0);
        List<Matrix> trials = Stream.generate(() -> Matrix.of(3, 16, (i, j) -> random.nextGaussian()))
                .limit(100)
                .collect(Collectors.toCollection(ArrayList::new));
        Matrix quiet = trials.get(0);
        trials.set(0, quiet.plus(Matrix.of(3, 16, (i, j) -> i == 0 && j < 4 ? 500 : 0)));
        Matrix damped = ((Trials) new Damping(20).apply(new Trials(trials, 20)))
                .signals()
                .get(0);
        assertThat(damped.selectRows(0).norm()).isLessThan(quiet.selectRows(0).norm());
        assertThat(damped.selectRows(1, 2).minus(quiet.selectRows(1, 2)).norm())
                .isLessThan(0.4 * quiet.selectRows(1, 2).norm());
    }

    @Test
    void theBuiltInModelTakesTheBestOfManyElectrodesAndRefusesAHeadband() {
        BuiltInModel speller = BuiltInModel.parse("builtin:speller");
        List<String> cap = Stream.of("AF", "F", "FC", "C", "CP", "P", "PO")
                .flatMap(row -> Stream.of("z", "3", "4", "7", "8").map(column -> row + column))
                .toList();
        assertThat(speller.fit(cap, 500, Notices.IGNORE).preprocessing().channels())
                .hasSize(16)
                .contains("Fz", "Cz", "Pz", "PO7", "PO8");
        assertThat(speller.fit(List.of("Pz"), 20, Notices.IGNORE)
                        .preprocessing()
                        .channels())
                .containsExactly("Pz");
        assertThatThrownBy(() -> speller.fit(List.of("Fp1", "Fp2", "AF7", "AF8"), 256, Notices.IGNORE))
                .hasMessageContaining("where a P300 shows")
                .hasMessageContaining("Pz");
    }

    @Test
    void whatItCannotUseIsRefused() {
        assertThatThrownBy(() -> fit("evoked", SOURCES)).hasMessageContaining("Put damp in front");
        assertThatThrownBy(() -> fit("damp-evoked", List.of(PERSON.where(label -> label == 0))))
                .hasMessageContaining("No source has usable trials of both");
        assertThatThrownBy(() -> decide(fit("damp-evoked(sites=cz+pz)", SOURCES), PERSON, Adapt.OFFLINE))
                .hasMessageContaining("2 sites for 6 channels");
    }
}
