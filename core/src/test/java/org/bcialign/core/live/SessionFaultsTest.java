package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.ElectrodeState;
import org.bcialign.core.signal.ElectrodeState.Condition;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.testing.Faults;
import org.bcialign.testing.Simulated;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults in a simulated person's session. */
class SessionFaultsTest {
    private static final TrainedModel MODEL = Simulated.model(Paradigms.MOTOR_IMAGERY, "ra-ts-lr");
    private static final Recording PERSON = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);
    private static final Matrix SIGNAL = PERSON.segments().get(0);
    private static final int RATE = (int) PERSON.rate();
    private static final double[] EXPECTED = Played.predicted(MODEL, PERSON);
    private static final String THIRD = PERSON.channels().get(2);

    private final List<String> notices = new ArrayList<>();
    private final List<LiveOutput.Timed> decisions = new ArrayList<>();

    private DecodingSession session(Recording recording, double step) {
        return new DecodingSession(
                MODEL, Played.settings(recording, step, Adaptation.DEFAULT), Optional.empty(), false, notices::add);
    }

    private void push(LiveSession session, long index, int from, int to, List<Event> marks) {
        decisions.addAll(
                session.push(index, SIGNAL.sliceColumns(from, to), marks).decisions());
    }

    private static int sampleIn(int trial) {
        return (int) ((PERSON.events().get(trial).onset() + 1) * RATE);
    }

    @Test
    void aLongGapIsAsNanInAFile() {
        int from = sampleIn(10);
        DecodingSession session = session(PERSON, 0);
        push(session, 0, 0, from, PERSON.events());
        push(session, from + RATE, from + RATE, SIGNAL.columns(), List.of());
        Recording holed =
                Played.changed(PERSON, (row, i) -> i >= from && i < from + RATE ? Double.NaN : SIGNAL.get(row, i));
        assertThat(Played.scores(decisions)).containsExactly(Played.predicted(MODEL, holed), within(1e-9));
        assertThat(decisions.get(10).prediction().flag()).isEqualTo(Flag.BAD_SAMPLES);
        assertThat(notices).hasSize(2);
        assertThat(notices.get(0)).contains(RATE + " samples never arrived");
        assertThat(notices.get(1)).contains("flagged as bad-samples", "Check the electrodes");
        assertThat(session.status().lostSamples()).isEqualTo(RATE);
    }

    @Test
    void shortGapsAreBridgedUnlessTheyAreMany() {
        DecodingSession session = session(PERSON, 0);
        session.push(Matrix.zeros(SIGNAL.rows(), 0), PERSON.events());
        for (int from = 0; from + 8 <= SIGNAL.columns(); from += 8) {
            boolean many = Math.abs(from - sampleIn(20)) < RATE && from % 16 == 0;
            if (!many && from != sampleIn(10) / 8 * 8) {
                push(session, from, from, from + 8, List.of());
            }
        }
        assertThat(decisions.get(10).prediction().score()).isCloseTo(EXPECTED[10], within(0.5));
        assertThat(decisions)
                .filteredOn(each -> each.prediction().flag() != Flag.NONE)
                .containsExactly(decisions.get(20));
        assertThat(notices)
                .filteredOn(notice -> notice.contains("never arrived"))
                .hasSize(1);
    }

    @Test
    void samplesThatComeTwiceAreLeftOut() {
        DecodingSession session = session(PERSON, 0);
        int middle = sampleIn(5);
        push(session, 0, 0, middle, PERSON.events());
        push(session, middle - 40, middle - 40, middle - 20, List.of());
        push(session, middle - 10, middle - 10, SIGNAL.columns(), List.of());
        assertThat(Played.scores(decisions)).containsExactly(EXPECTED, within(1e-9));
        assertThat(notices).isNotEmpty().allMatch(notice -> notice.contains("came twice"));
    }

    @Test
    void anIndexThatStartsAgainStartsARun() {
        DecodingSession session = session(PERSON, 0);
        push(session, 0, 0, SIGNAL.columns(), PERSON.events());
        push(session, 0, 0, SIGNAL.columns(), PERSON.events());
        assertThat(Played.scores(decisions)).containsExactly(Played.predicted(MODEL, PERSON, PERSON), within(1e-9));
        assertThat(notices).singleElement().asString().contains("a new run starts");
        assertThatThrownBy(() -> session.push(-1, SIGNAL, List.of())).hasMessageContaining("index -1");
        assertThatThrownBy(() -> session.push(Long.MAX_VALUE, SIGNAL, List.of()))
                .isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aHugeJumpIsPassedInOneStepAtAnyRate(int times) {
        long seconds = 100_000_000;
        Matrix signal = times == 1 ? SIGNAL : SignalChain.resampled(SIGNAL, RATE, times * RATE);
        DecodingSession session = Played.decoder(MODEL, LiveSettings.perCue(PERSON.channels(), times * RATE));
        session.push(signal.sliceColumns(0, 100), List.of());
        List<Event> late = PERSON.events().stream()
                .map(cue -> new Event(cue.code(), 0, seconds + cue.onset()))
                .toList();
        decisions.addAll(session.push(seconds * times * RATE, signal, late)
                .followedBy(session.endRun())
                .decisions());
        assertThat(Played.scores(decisions)).containsExactly(EXPECTED, within(times == 1 ? 1e-9 : 0.05));
    }

    @Test
    void slidingWindowsGoOnAfterAJumpAndWithoutAnElectrode() {
        DecodingSession session = session(PERSON, 0.25);
        push(session, 0, 0, 20 * RATE, List.of());
        decisions.clear();
        Matrix lost = Faults.from(PERSON, 5).lost(2).segments().get(0).sliceColumns(0, 20 * RATE);
        decisions.addAll(session.push(1_000_000L * RATE, lost, List.of()).decisions());
        assertThat(decisions.stream().filter(each -> each.time() >= 1_000_002))
                .hasSize(73)
                .filteredOn(each -> each.prediction().flag() != Flag.NONE)
                .hasSizeLessThanOrEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100_000})
    void anyChunkMendsAsPredictDoes(int chunk) {
        Recording spoilt = new Faults(Faults.from(PERSON, 90).noisy(20, 4), 30.3, 70).lost(2);
        List<LiveOutput.Timed> mended = Played.decisions(session(PERSON, 0), spoilt, chunk, 3);
        assertThat(Played.scores(mended)).containsExactly(Played.predicted(MODEL, spoilt), within(1e-9));
        assertThat(mended).allMatch(each -> each.prediction().flag() == Flag.NONE);
        assertThat(notices).hasSize(3);
        assertThat(notices.get(0)).startsWith("Electrode " + THIRD + " was lost at 31.");
        assertThat(notices.get(1)).startsWith("Electrode " + THIRD + " is back at 7");
        assertThat(notices.get(2)).startsWith("Electrode " + PERSON.channels().get(4) + " went bad");
    }

    @Test
    void anElectrodeWithOneGlitchAfterAnotherIsReplaced() {
        Recording flaky = Played.changed(
                PERSON, (row, i) -> row == 2 && i > sampleIn(9) && i % RATE == 17 ? Double.NaN : SIGNAL.get(row, i));
        assertThat(Played.decisions(session(PERSON, 0), flaky, 32, 0))
                .filteredOn(each -> each.prediction().flag() != Flag.NONE)
                .hasSize(1);
        assertThat(notices).filteredOn(notice -> notice.contains(THIRD)).hasSize(1);
    }

    @Test
    void withOverHalfOfTheElectrodesLostTrialsAreFlaggedUntilTheyReturn() {
        int[] most = IntStream.rangeClosed(0, SIGNAL.rows() / 2).toArray();
        Recording spoilt = new Faults(
                        PERSON,
                        PERSON.events().get(10).onset(),
                        PERSON.events().get(15).onset() - 0.5)
                .lost(most);
        assertThat(Played.decisions(session(PERSON, 0), spoilt, 32, 0))
                .filteredOn(each -> each.prediction().flag() != Flag.NONE)
                .extracting(each -> each.prediction().cue().trial())
                .containsExactly(11, 12, 13, 14, 15);
        assertThat(notices).hasSize(3).first().asString().contains("too many to replace");
    }

    @Test
    void aSignalThatChangesForGoodGetsANewReference() {
        Recording stronger = Faults.from(PERSON, PERSON.events().get(20).onset())
                .scaled(4, IntStream.range(0, SIGNAL.rows()).toArray());
        double[] scores = Played.scores(session(PERSON, 0), stronger);
        assertThat(notices).singleElement().asString().contains("changed for good");
        assertThat(Arrays.copyOfRange(scores, 22, 40))
                .containsExactly(
                        Played.predicted(
                                MODEL, stronger.withEvents(PERSON.events().subList(22, 40))),
                        within(1e-9));
    }

    @Test
    void theStatusShowsEachElectrodeBeforeAnyCue() {
        Recording spoilt =
                Faults.without(Faults.from(Faults.from(PERSON, 1).lost(2), 0).noisy(40, 3), 0);
        DecodingSession session = session(spoilt, 0);
        assertThat(session.status().electrodes().get(1).condition()).isEqualTo(Condition.UNKNOWN);
        session.push(spoilt.segments().get(0).sliceColumns(0, 3 * RATE), List.of());
        SessionStatus status = session.status();
        assertThat(status.electrodes().subList(0, 4))
                .extracting(ElectrodeState::condition)
                .containsExactly(Condition.ABSENT, Condition.GOOD, Condition.LOST, Condition.NOISY);
        assertThat(status.electrodes().get(1).microvolts()).isPositive();
        assertThat(status.settled()).isZero();
        session.endRun();
        Played.scores(session, Faults.without(PERSON, 0));
        assertThat(session.status().settled()).isGreaterThan(0.95);
    }

    @Test
    void aMinuteWithoutACueIsNoticedOnce() {
        Played.scores(session(PERSON, 0), PERSON.withEvents(List.of(new Event("left hand", 0, 3))));
        assertThat(notices)
                .singleElement()
                .asString()
                .contains("no cue", "markers so far are left hand", "starts at 1, 2");
    }

    @Test
    void aStateWithoutABaselineGivesWayToOtherGainsAlone() {
        DecodingSession earlier = session(PERSON, 0);
        Played.scores(earlier, PERSON);
        State saved = earlier.save();
        State gate = saved.parts("gate").get(0);
        State old = saved.with(
                "gate",
                List.of(State.EMPTY.with("powers", gate.matrix("powers")).with("admitted", gate.number("admitted"))));
        DecodingSession same = session(PERSON, 0);
        same.resume(old);
        assertThat(Played.scores(same, PERSON)).containsExactly(Played.scores(earlier, PERSON), within(1e-12));
        assertThat(notices).isEmpty();

        Recording other = Faults.from(PERSON, 0)
                .scaled(2, IntStream.range(0, SIGNAL.rows()).toArray());
        DecodingSession moved = session(PERSON, 0);
        moved.resume(old);
        assertThat(Played.scores(moved, other)).containsExactly(EXPECTED, within(1e-6));
        assertThat(notices).singleElement().asString().contains("does not match the saved state");
    }

    @Test
    void alignmentAloneGoesOnWithoutAnElectrode() {
        LiveSettings settings = Played.settings(PERSON, 0, Adaptation.DEFAULT);
        Function<Recording, Matrix> lastSecond = recording -> AligningSession.withModel(MODEL, settings, Notices.IGNORE)
                .push(recording.segments().get(0), recording.events())
                .aligned()
                .sliceColumns(SIGNAL.columns() - RATE, SIGNAL.columns());
        Matrix clean = lastSecond.apply(PERSON);
        assertThat(lastSecond
                        .apply(Faults.from(PERSON, 50).lost(2))
                        .minus(clean)
                        .norm())
                .isLessThan(0.5 * clean.norm());
    }

    @Test
    void unnamedChannelsAreTakenInOrderWithANotice() {
        List<String> numbers = ChannelNames.numbered(SIGNAL.rows());
        new DecodingSession(MODEL, LiveSettings.perCue(numbers, RATE), Optional.empty(), false, notices::add).close();
        assertThat(notices)
                .singleElement()
                .asString()
                .startsWith("The channels have no names")
                .contains(String.join(", ", PERSON.channels()));
        assertThatThrownBy(() -> Played.decoder(MODEL, LiveSettings.perCue(ChannelNames.numbered(3), RATE)))
                .hasMessageContainingAll("does not fit the model", "have no names", "Name the channels");
    }
}
