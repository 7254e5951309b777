package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.BuiltInModel;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.speller.Layout;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.testing.SimulatedSpelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in speller in a live session, on simulated people. */
class LearningSpellerTest {
    private static final Layout LAYOUT = new Layout(4, 5, false);
    private static final TrainedModel MODEL = BuiltInModel.parse("builtin:speller")
            .fit(SimulatedSpelling.CHANNELS, SimulatedSpelling.RATE, Notices.IGNORE);
    private static final SimulatedSpelling PERSON = SimulatedSpelling.of(LAYOUT, 10, 4, 0.8, 1);
    private static final LiveOutput SPELT = play(open(LAYOUT, 4), PERSON);

    private static DecodingSession open(Layout layout, int sequences, String... letterCodes) {
        return new DecodingSession(
                MODEL,
                LiveSettings.perCue(SimulatedSpelling.CHANNELS, SimulatedSpelling.RATE),
                Optional.of(new Speller.Grid(
                        layout.rows(), layout.columns(), layout.singleCells(), 0, sequences, List.of(letterCodes))),
                false,
                Notices.IGNORE);
    }

    private static LiveOutput play(LiveSession session, SimulatedSpelling person) {
        return session.push(person.signal(), person.recording().events()).followedBy(session.endRun());
    }

    private static List<Cell> first(LiveOutput output) {
        return output.selections().stream().map(LiveOutput.Selection::cell).toList();
    }

    private static double[] scores(LiveOutput output) {
        return output.decisions().stream()
                .mapToDouble(each -> each.prediction().score())
                .toArray();
    }

    private static SimulatedSpelling withEvents(UnaryOperator<Event> change) {
        return PERSON.with(
                PERSON.signal(),
                PERSON.recording().events().stream()
                        .map(event -> event.stimulus() > 0 ? change.apply(event) : event)
                        .toList());
    }

    private static long right(List<Cell> spelt, List<Cell> text) {
        assertThat(spelt).hasSameSizeAs(text);
        return IntStream.range(0, text.size())
                .filter(i -> spelt.get(i).equals(text.get(i)))
                .count();
    }

    @ParameterizedTest
    @CsvSource({"6, 6, false", "2, 7, false", "1, 5, false", "3, 4, true", "1, 3, true"})
    void anyGridIsLearntWithNoRecordings(int rows, int columns, boolean singleCells) {
        Layout layout = new Layout(rows, columns, singleCells);
        SimulatedSpelling person = SimulatedSpelling.of(layout, 6, 6, 1.2, 2);
        LiveOutput output = play(open(layout, 0, Event.SEQUENCE), person);
        assertThat(LiveOutput.corrected(output.selections())).isEqualTo(person.text());
    }

    @Test
    void earlyLettersAreCorrectedAndWhatIsKeptIsBounded() {
        SimulatedSpelling person = SimulatedSpelling.of(LAYOUT, 45, 2, 1, 3);
        DecodingSession session = open(LAYOUT, 2);
        LiveOutput output = play(session, person);
        List<Cell> start = person.text().subList(0, 10);
        assertThat(right(LiveOutput.corrected(output.selections()).subList(0, 10), start))
                .isGreaterThan(right(first(output).subList(0, 10), start));
        assertThat(output.selections().get(44).earlier()).hasSize(32);
        long held = values(session.save());
        play(session, person);
        // Only the number of readings varies: at most 130, of 33 numbers each.
        assertThat(values(session.save())).isCloseTo(held, within(130L * 33));
    }

    private static long values(State state) {
        return state.matrices().values().stream()
                        .mapToLong(matrix -> matrix.values().length)
                        .sum()
                + state.parts().values().stream()
                        .flatMap(List::stream)
                        .mapToLong(LearningSpellerTest::values)
                        .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void hidingOrShufflingTheLabelsChangesNothing(double calledTarget) {
        Random random = new Random(0);
        SimulatedSpelling relabelled = withEvents(event -> new Event(
                random.nextDouble() < calledTarget ? Event.TARGET : Event.NONTARGET,
                0,
                event.onset(),
                event.stimulus()));
        LiveOutput output = play(open(LAYOUT, 4), relabelled);
        assertThat(output.selections()).hasSize(10).isEqualTo(SPELT.selections());
        assertThat(scores(output)).isEqualTo(scores(SPELT));
    }

    @Test
    void renumberingRowsAndColumnsOnlyRenumbersTheAnswer() {
        int[] renumbered = {0, 3, 1, 4, 2, 9, 7, 5, 6, 8};
        UnaryOperator<Cell> moved = cell -> new Cell(renumbered[cell.row()], renumbered[4 + cell.column()] - 4);
        LiveOutput output = play(
                open(LAYOUT, 4),
                withEvents(event -> new Event(event.code(), 0, event.onset(), renumbered[event.stimulus()])));
        for (int i = 0; i < PERSON.text().size(); i++) {
            LiveOutput.Selection before = SPELT.selections().get(i);
            LiveOutput.Selection after = output.selections().get(i);
            assertThat(after.cell()).isEqualTo(moved.apply(before.cell()));
            assertThat(after.earlier())
                    .isEqualTo(before.earlier().stream().map(moved).toList());
            assertThat(after.confidence()).isCloseTo(before.confidence(), within(1e-8));
        }
    }

    @Test
    void aRecordedSessionIsSpeltAsItIsLive() {
        Epochs epochs = PERSON.epochs(MODEL.preprocessing());
        LiveOutput live = play(open(LAYOUT, 3, Event.SEQUENCE), PERSON);
        Spelling spelling = Spelling.of(
                MODEL.pipeline(),
                MODEL.preprocessing().classes(),
                epochs,
                IntStream.range(0, epochs.cues().size()).map(i -> i / 36).toArray(),
                new Speller.Grid(4, 5, 0, 3, List.of()),
                Notices.IGNORE);
        assertThat(spelling.letters()).extracting(Spelling.Letter::first).isEqualTo(first(live));
        assertThat(spelling.letters())
                .extracting(Spelling.Letter::corrected)
                .isEqualTo(LiveOutput.corrected(live.selections()));
        assertThat(spelling.flashes().stream().mapToDouble(Prediction::score).toArray())
                .containsExactly(scores(live), within(1e-8));
    }

    @Test
    void whatWasLearntGoesIntoTheSavedStateAndAResetForgetsIt() {
        SimulatedSpelling later = SimulatedSpelling.of(LAYOUT, 4, 4, 0.8, 4);
        DecodingSession session = open(LAYOUT, 4);
        play(session, PERSON);
        DecodingSession resumed = open(LAYOUT, 4);
        resumed.resume(session.save());
        LiveOutput expected = play(session, later);
        LiveOutput output = play(resumed, later);
        assertThat(output.selections()).isEqualTo(expected.selections());
        assertThat(scores(output)).isEqualTo(scores(expected));
        assertThat(output.selections().get(0).earlier()).hasSize(10);
        session.reset();
        assertThat(play(session, PERSON).selections()).isEqualTo(SPELT.selections());
    }

    @Test
    void whatOneGridTaughtServesInAnotherAndWhileFrozen() {
        DecodingSession session = open(LAYOUT, 4);
        play(session, PERSON);
        Layout other = new Layout(2, 3, true);
        SimulatedSpelling later = SimulatedSpelling.of(other, 4, 10, 0.8, 5);
        DecodingSession resumed = open(other, 10);
        resumed.resume(session.save());
        resumed.freeze(true);
        LiveOutput output = play(resumed, later);
        assertThat(first(output)).isEqualTo(later.text());
        assertThat(output.selections()).allMatch(each -> each.earlier().isEmpty());
    }

    @Test
    void lostMarksGapsBlinksAndADeadElectrodeDoNotDerailIt() {
        SimulatedSpelling person = SimulatedSpelling.of(LAYOUT, 12, 6, 1.2, 6);
        Random random = new Random(0);
        Matrix clean = person.signal();
        Matrix faulty = Matrix.of(clean.rows(), clean.columns(), (channel, i) -> {
            if (i % 1500 > 1470) {
                return Double.NaN;
            }
            double blink = i % 400 < 12 ? 600.0 / (1 + channel) : 0;
            return channel == 3 && i > clean.columns() / 3 ? 0 : clean.get(channel, i) + blink;
        });
        List<Event> marks = person.recording().events().stream()
                .filter(event -> random.nextDouble() > 0.05)
                .toList();
        LiveOutput output = play(open(LAYOUT, 6), person.with(faulty, marks));
        assertThat(output.decisions()).anyMatch(each -> each.prediction().flag() != Flag.NONE);
        assertThat(LiveOutput.corrected(output.selections())).isEqualTo(person.text());
    }

    @Test
    void aSignalThatGrowsAThousandTimesIsLearntAgain() {
        SimulatedSpelling person = SimulatedSpelling.of(LAYOUT, 12, 6, 1.2, 7);
        Matrix clean = person.signal();
        Matrix jumped = Matrix.of(
                clean.rows(),
                clean.columns(),
                (channel, i) -> clean.get(channel, i) * (i < clean.columns() / 3 ? 1e-3 : 1));
        List<Cell> spelt = first(
                play(open(LAYOUT, 6), person.with(jumped, person.recording().events())));
        assertThat(spelt.subList(7, 12)).isEqualTo(person.text().subList(7, 12));
    }

    @Test
    void noiseIsSeldomSpeltWithConfidence() {
        LiveOutput output = play(open(LAYOUT, 4), SimulatedSpelling.of(LAYOUT, 20, 4, 0, 8));
        assertThat(output.selections()).hasSize(20).allMatch(each -> each.confidence() < 0.95);
    }
}
