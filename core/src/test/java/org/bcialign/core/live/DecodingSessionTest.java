package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingSessionTest {
    private static final TrainedModel MODEL = Simulated.model(Paradigms.MOTOR_IMAGERY, "ra-ts-lr");
    private static final Recording PERSON = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
    private static final Matrix SIGNAL = PERSON.segments().get(0);
    private static final double[] EXPECTED = Played.predicted(MODEL, PERSON);

    private static DecodingSession session() {
        return session(Adaptation.DEFAULT);
    }

    private static DecodingSession session(Adaptation adaptation) {
        return Played.decoder(MODEL, Played.settings(PERSON, 0, adaptation));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "37, 0", "100000, 0", "32, 8", "32, -5"})
    void anyChunkAndAnyDelayOfTheMarksGiveTheCausalPrediction(int chunk, double delay) {
        assertThat(Played.scores(Played.decisions(session(), PERSON, chunk, delay)))
                .containsExactly(EXPECTED, within(1e-9));
    }

    @Test
    void aDecisionComesWithItsWindowsLastSample() {
        List<LiveOutput> outputs = Played.outputs(session(), PERSON, 1, 0);
        int first = IntStream.range(0, outputs.size())
                .filter(i -> !outputs.get(i).decisions().isEmpty())
                .findFirst()
                .orElseThrow();
        double end = PERSON.events().get(0).onset() + 2.5;
        assertThat((first + 1) / PERSON.rate()).isCloseTo(end, within(0.5 / PERSON.rate()));
        assertThat(outputs.get(first).decisions().get(0).time()).isEqualTo((first + 1) / PERSON.rate());
    }

    @Test
    void aMarkBeyondTheLatenessIsAnsweredWithAFlagAndANotice() {
        NoticeLog notices = new NoticeLog(Notices.IGNORE);
        DecodingSession session = new DecodingSession(
                MODEL, Played.settings(PERSON, 0, Adaptation.DEFAULT), Optional.empty(), false, notices);
        List<LiveOutput.Timed> decisions = Played.decisions(session, PERSON, 32, 40);
        assertThat(decisions).hasSameSizeAs(PERSON.events());
        assertThat(decisions.get(0).prediction().flag()).isEqualTo(Flag.INCOMPLETE);
        assertThat(notices.messages()).singleElement().asString().contains("allow more lateness");
    }

    @Test
    void channelsAreFoundByNameAndAnotherRateIsResampled() {
        int last = PERSON.channels().size() - 1;
        Matrix fast = SignalChain.resampled(SIGNAL, PERSON.rate(), 300);
        Recording other = new Recording(
                "other",
                IntStream.rangeClosed(0, last)
                        .mapToObj(i -> "EEG " + PERSON.channels().get(last - i).toUpperCase(Locale.ROOT) + "-Ref")
                        .toList(),
                300,
                PERSON.layout(),
                List.of(Matrix.of(last + 1, fast.columns(), (row, i) -> fast.get(last - row, i))),
                PERSON.events());
        double[] scores = Played.scores(Played.decoder(MODEL, LiveSettings.perCue(other.channels(), 300)), other);
        assertThat(scores)
                .containsExactly(Played.predicted(MODEL, other), within(1e-9))
                .containsExactly(EXPECTED, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e8})
    void aSpoiltTrialIsFlaggedAndNeverEntersTheReference(double spoilt) {
        int sample = (int) ((PERSON.events().get(10).onset() + 1) * PERSON.rate());
        Recording damaged = Played.changed(PERSON, (row, i) -> row == 2 && i == sample ? spoilt : SIGNAL.get(row, i));
        List<LiveOutput.Timed> decisions = new ArrayList<>(Played.decisions(session(), damaged, 32, 0));
        assertThat(decisions.remove(10).prediction().flag()).isEqualTo(Flag.BAD_SAMPLES);
        List<Event> others = new ArrayList<>(PERSON.events());
        others.remove(10);
        assertThat(Played.scores(decisions))
                .containsExactly(Played.predicted(MODEL, PERSON.withEvents(others)), within(1e-6));
    }

    @Test
    void theFirstDecisionsAreMarkedAsWarmingUp() {
        assertThat(Played.decisions(session(new Adaptation(3, 0, 0)), PERSON, 32, 0)
                        .subList(0, 5))
                .extracting(LiveOutput.Timed::warmingUp)
                .containsExactly(true, true, true, false, false);
    }

    @Test
    void aFrozenReferenceStaysAndAResetForgets() {
        DecodingSession session = session();
        Played.scores(session, PERSON);
        session.freeze(true);
        double[] frozen = Played.scores(session, PERSON);
        assertThat(Played.scores(session, PERSON)).containsExactly(frozen);
        assertThat(frozen[0]).isNotCloseTo(EXPECTED[0], within(1e-3));

        DecodingSession freezing = session(new Adaptation(0, 0, EXPECTED.length));
        Played.scores(freezing, PERSON);
        assertThat(Played.scores(freezing, PERSON)).containsExactly(frozen);

        session.reset();
        assertThat(Played.scores(session, PERSON)).containsExactly(EXPECTED, within(1e-9));
    }

    @Test
    void aHalfLifeLetsAnEarlierPersonFade() {
        Recording earlier = Simulated.recording(Paradigms.MOTOR_IMAGERY, 10);
        Function<Adaptation, Double> trace = adaptation -> {
            DecodingSession used = session(adaptation);
            Played.scores(used, earlier);
            return Math.abs(Played.scores(used, PERSON)[39] - Played.scores(session(adaptation), PERSON)[39]);
        };
        assertThat(trace.apply(new Adaptation(0, 3, 0))).isLessThan(trace.apply(Adaptation.DEFAULT) / 100);
    }

    @Test
    void aResumedSessionCarriesOnExactly() {
        DecodingSession first = session();
        Played.scores(first, PERSON);
        DecodingSession resumed = session();
        resumed.resume(first.save());
        List<LiveOutput.Timed> decisions = Played.decisions(resumed, PERSON, 32, 0);
        assertThat(Played.scores(decisions)).containsExactly(Played.scores(first, PERSON), within(1e-12));
        assertThat(decisions.get(0).warmingUp()).isFalse();

        DecodingSession other = Played.decoder(
                Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-mdm"),
                LiveSettings.perCue(PERSON.channels(), PERSON.rate()));
        assertThatThrownBy(() -> other.resume(first.save()))
                .hasMessageContaining("is for ra-ts-lr")
                .hasMessageContaining("is for ea-mdm");
    }

    @Test
    void aSlidingWindowThatIsUpdatedDecidesAsOneThatIsComputedAgain() {
        TrainedModel updating = Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda");
        TrainedModel computing = Simulated.model(Paradigms.MOTOR_IMAGERY, "pick-cov-ea-csp-lda");
        assertThat(List.of(updating, computing))
                .extracting(model -> model.pipeline().startsWithSampleCovariance())
                .containsExactly(true, false);
        LiveSettings settings = Played.settings(PERSON, 0.125, Adaptation.DEFAULT);
        assertThat(Played.scores(Played.decisions(Played.decoder(updating, settings), PERSON, 7, 0)))
                .hasSizeGreaterThan(1000)
                .containsExactly(
                        Played.scores(Played.decisions(Played.decoder(computing, settings), PERSON, 7, 0)),
                        within(1e-10));
    }

    @Test
    void slidingWindowsComeAtEachStepAndFollowTheImagery() {
        LiveSettings settings = Played.settings(PERSON, 0.25, Adaptation.DEFAULT);
        List<LiveOutput.Timed> decisions = Played.decisions(Played.decoder(MODEL, settings), PERSON, 7, 0);
        assertThat(decisions.subList(0, 3)).extracting(LiveOutput.Timed::time).containsExactly(2.0, 2.25, 2.5);
        assertThat(Played.scores(decisions))
                .containsExactly(
                        Played.scores(Played.decisions(Played.decoder(MODEL, settings), PERSON, 5000, 0)),
                        within(1e-9));
        long right = PERSON.events().stream()
                .filter(cue -> decisions
                                .get((int) Math.round((cue.onset() + 0.5) / 0.25))
                                .prediction()
                                .predicted()
                        == Integer.parseInt(cue.code()) - 1)
                .count();
        assertThat(right).isGreaterThanOrEqualTo(30);
    }

    @Test
    void labelsRefitTheModelButNeverTheirOwnDecision() {
        TrainedModel model = Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-rcsp-owar");
        Function<Integer, double[]> flippingFrom = first -> {
            try (DecodingSession session = new DecodingSession(
                    model,
                    LiveSettings.perCue(PERSON.channels(), PERSON.rate()),
                    Optional.empty(),
                    true,
                    Notices.IGNORE)) {
                double[] scores = new double[20];
                int from = 0;
                for (int trial = 0; trial < scores.length; trial++) {
                    Event cue = PERSON.events().get(trial);
                    int to = (int) ((cue.onset() + 2.6) * PERSON.rate());
                    String code = trial < first ? cue.code() : Integer.toString(3 - Integer.parseInt(cue.code()));
                    scores[trial] = Played.scores(
                            session.push(SIGNAL.sliceColumns(from, to), List.of(new Event(code, 0, cue.onset())))
                                    .decisions())[0];
                    session.awaitLearning();
                    from = to;
                }
                return scores;
            }
        };
        double[] honest = flippingFrom.apply(20);
        double[] flipped = flippingFrom.apply(10);
        assertThat(Arrays.copyOf(flipped, 11)).containsExactly(Arrays.copyOf(honest, 11));
        assertThat(flipped[11]).isNotCloseTo(honest[11], within(1e-6));
    }

    @Test
    void labelsGivenLaterAreSavedAndResumed() {
        TrainedModel model = Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-rcsp-owar");
        Recording unlabelled = PERSON.withEvents(PERSON.events().stream()
                .map(cue -> new Event("", 0, cue.onset()))
                .toList());
        LiveSettings settings = LiveSettings.perCue(PERSON.channels(), PERSON.rate());
        try (DecodingSession taught = new DecodingSession(model, settings, Optional.empty(), true, Notices.IGNORE);
                DecodingSession resumed =
                        new DecodingSession(model, settings, Optional.empty(), true, Notices.IGNORE)) {
            Played.scores(taught, unlabelled);
            IntStream.range(0, 12)
                    .forEach(i -> taught.label(
                            i + 1, Integer.parseInt(PERSON.events().get(i).code()) - 1));
            taught.awaitLearning();
            State saved = taught.save();
            resumed.resume(saved);
            double[] scores = Played.scores(taught, unlabelled);
            assertThat(Played.scores(resumed, unlabelled)).containsExactly(scores, within(1e-9));
            assertThat(scores[0]).isNotCloseTo(Played.predicted(model, PERSON, PERSON)[40], within(1e-6));
            assertThatThrownBy(() -> Played.decoder(model, settings).resume(saved))
                    .hasMessageContaining("would be lost");
        }
    }

    @Test
    void whatCannotRunLiveIsRefusedWithItsCause() {
        assertThatThrownBy(() -> Played.decoder(MODEL, LiveSettings.perCue(List.of("C3", "Oz"), 128)))
                .hasMessageContainingAll("does not fit the model", "lacks");
        assertThatThrownBy(() -> session().push(Matrix.zeros(3, 10), List.of())).hasMessageContaining("has 3 channels");
        assertThatThrownBy(() -> LiveSettings.perCue(PERSON.channels(), Double.NaN))
                .hasMessageContaining("rate");
        assertThatThrownBy(() -> Played.decoder(
                        Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-mekt-slda"),
                        LiveSettings.perCue(PERSON.channels(), 128)))
                .hasMessageContaining("cannot run live");
    }
}
