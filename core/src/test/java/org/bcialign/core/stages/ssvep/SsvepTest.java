package org.bcialign.core.stages.ssvep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bcialign.testing.Matrices.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.stages.auto.AutoStage;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SSVEP on simulated people, and the frequencies that cannot work. */
class SsvepTest {
    private static final Paradigm LIGHTS = Paradigms.named("ssvep(13,17,21,rest)");
    private static final List<String> CLASSES = List.of("slow", "middle", "fast", "rest");
    private static final double RATE = 128;
    private static final int[] IN_TURN = IntStream.range(0, 40).map(i -> i % 4).toArray();

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void untrainedFindsEachLightAndRest(Adapt adapt) {
        assertThat(accuracy("untrained", List.of(), person(1, IN_TURN), adapt, Notices.IGNORE))
                .isGreaterThan(0.85);
    }

    @ParameterizedTest
    @EnumSource(Adapt.class)
    void aPersonWhoLooksAtOneLightForLongIsNotTaughtAway(Adapt adapt) {
        Domain staring = person(1, new int[60]);
        assertThat(accuracy("untrained", List.of(), staring, adapt, Notices.IGNORE))
                .isGreaterThan(0.95);
        assertThat(accuracy("cca-centre-strongest(threshold=-9)", List.of(), staring, adapt, Notices.IGNORE))
                .as("Centring on the lights' own scores")
                .isLessThan(0.6);
    }

    @Test
    void sourcesWithWrongLabelsAreNamedAndNotUsed() {
        Domain wrong = person(2, IN_TURN)
                .withLabels(Arrays.stream(IN_TURN).map(k -> (k + 1) % 4).toArray());
        List<String> notices = new ArrayList<>();
        assertThat(accuracy("auto", List.of(wrong), person(1, IN_TURN), Adapt.CAUSAL, notices::add))
                .isEqualTo(accuracy("untrained", List.of(), person(1, IN_TURN), Adapt.CAUSAL, Notices.IGNORE));
        assertThat(notices).singleElement().asString().contains("Check frequencies:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "cca-lda", "fbcca-centre-lr", "fbcov-ra-mdm", "ensemble(of=cca(hz=13+17+21)-lda)"})
    void typedStagesGetTheStudysFrequencies(String pipeline) {
        List<Domain> sources = List.of(person(2, IN_TURN), person(3, IN_TURN));
        assertThat(accuracy(pipeline, sources, person(1, IN_TURN), Adapt.CAUSAL, Notices.IGNORE))
                .isGreaterThan(0.75);
    }

    @Test
    void insideAnotherStageTheyAskForThem() {
        Domain person = person(1, IN_TURN);
        assertThatThrownBy(
                        () -> accuracy("ensemble(of=cca-lda)", List.of(person), person, Adapt.OFFLINE, Notices.IGNORE))
                .hasMessageContaining("as in cca(hz=13+17+21)");
    }

    @Test
    void aFlankKeepsClearOfOtherLightsAndOfTheMains() {
        assertThat(BackgroundStage.withFlanks(List.of(10.0, 11.0, 26.0)))
                .containsExactly(10.0, 11.0, 26.0, 8.5, 9.5, 24.5, 11.5, 12.5, 27.5);
    }

    @Test
    void aHarmonicAboveHalfTheRateIsNotFoldedBack() {
        // At 128 Hz the second harmonic of 44 Hz would look like 40 Hz.
        Trials wave = new Trials(List.of(Matrix.of(1, 256, (row, i) -> Math.sin(2 * Math.PI * 40 * i / RATE))), RATE);
        assertClose(
                new Sinusoids(List.of(40.0, 44.0), 2).squaredCorrelations(wave).values(), new double[] {1, 0}, 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ssvep(13,64)|hold nothing from 64 Hz up",
                "ssvep(6,13)|6 Hz lies outside the filter",
                "ssvep(13,63)|63 Hz lies outside the filter",
                "ssvep(13,13)|a and b have the same frequency",
                "ssvep(rest,rest)|needs the frequency of each",
                "ssvep(13,17,21)|needs the frequency of each",
                "ssvep|needs the frequency of each",
                "ssvep(13,-2)|'-2' is not a frequency",
                "erp(13,17)|Only the paradigm ssvep has frequencies"
            })
    void frequenciesThatCannotWorkAreRefused(String paradigm, String message) {
        assertThatThrownBy(() -> risks(paradigm))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ssvep(13,50)|mains frequency where that is 50 Hz",
                "ssvep(13,30)|mains frequency where that is 60 Hz",
                "ssvep(8.57,17.14)|17.14 Hz is a multiple of the one at 8.57 Hz"
            })
    void riskyFrequenciesGetAWarning(String paradigm, String message) {
        assertThat(risks(paradigm)).singleElement().asString().contains(message);
        assertThat(risks("ssvep(13,17)")).isEmpty();
    }

    private static List<String> risks(String paradigm) {
        List<String> notices = new ArrayList<>();
        Epoching epoching = new Epoching(
                new ClassCodes(List.of("a", "b"), Map.of()), Optional.empty(), 1, Optional.empty(), Set.of());
        new Preprocessing(Paradigms.named(paradigm), List.of("Oz"), RATE, FilterDesign.ofBand(8, 62), epoching)
                .reportRisks(notices::add);
        return notices;
    }

    /** Four channels under an average reference, of which the first follows the light. */
    private static Domain person(int number, int[] labels) {
        Random random = new Random(number);
        Matrix reference = Matrix.of(4, 4, (i, j) -> (i == j ? 1 : 0) - 0.25);
        List<Matrix> trials = Arrays.stream(labels)
                .mapToDouble(k -> 2 * Math.PI * LIGHTS.frequencies().get(k) / RATE)
                .mapToObj(step -> reference.times(Matrix.of(
                        4, 256, (channel, i) -> random.nextGaussian() + (channel == 0 ? Math.sin(step * i) : 0))))
                .toList();
        return new Domain("s" + number, "", new Trials(trials, RATE), labels);
    }

    private static double accuracy(String pipeline, List<Domain> sources, Domain person, Adapt adapt, Notices notices) {
        Decisions decisions = AutoStage.resolve(
                        Pipeline.parse(pipeline),
                        LIGHTS,
                        new TrialShape(CLASSES, ChannelNames.numbered(4), RATE, Kind.TRIALS))
                .fit(new Training(sources, Optional.of(TrainedModel.blinded(person)), CLASSES, 0, notices), adapt)
                .decisions()
                .orElseThrow();
        return IntStream.range(0, person.size())
                .map(i -> decisions.predicted(i) == person.labels()[i] ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
