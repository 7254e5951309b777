package org.bcialign.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.junit.jupiter.api.Test;

class SpellerTest {
    private double clock;

    /** Flashes the 2 rows and then the 3 columns, with these log-odds. */
    private List<LiveOutput.Selection> sequence(Speller speller, double... logOdds) {
        List<LiveOutput.Selection> selections = new ArrayList<>();
        for (int line = 0; line < logOdds.length; line++) {
            clock += 0.2;
            speller.flash(
                            new Timeline.Epoch(Domain.UNLABELLED, line + 1, clock, clock + 0.1, Optional.empty()),
                            logOdds[line])
                    .ifPresent(selections::add);
        }
        return selections;
    }

    private static Speller speller(double confidence, int sequences, String... letterCodes) {
        return new Speller(new Speller.Grid(2, 3, confidence, sequences, List.of(letterCodes)), Notices.IGNORE);
    }

    @Test
    void theConfidenceIsThePosteriorOfTheCellWhateverThePriorOdds() {
        Speller speller = speller(0, 2);
        assertThat(sequence(speller, -5, -4, -5, -5, -3)).isEmpty();
        LiveOutput.Selection chosen = sequence(speller, -5, -4, -5, -5, -4).get(0);
        assertThat(List.of(chosen.row(), chosen.column(), chosen.sequences())).containsExactly(2, 3, 2);
        assertThat(chosen.confidence())
                .isCloseTo(Math.exp(2) / (1 + Math.exp(2)) * Math.exp(3) / (2 + Math.exp(3)), within(1e-12));
    }

    @Test
    void afterAnEarlyStopTheLettersOtherFlashesAreIgnored() {
        Speller speller = speller(0.99, 0, "letter");
        assertThat(sequence(speller, 4, 0, 0, 4, 0)).isEmpty();
        assertThat(sequence(speller, 4, 0, 0, 4, 0))
                .singleElement()
                .matches(each -> each.row() == 1 && each.column() == 2);
        assertThat(sequence(speller, 0, 9, 9, 0, 0)).isEmpty();
        assertThat(speller.endLetter()).isEmpty();
        assertThat(sequence(speller, 0, 9, 9, 0, 0))
                .singleElement()
                .matches(each -> each.row() == 2 && each.column() == 1);
    }

    @Test
    void aFlaggedFlashFavoursNoLineAndAnUndecidedLetterGetsItsBestCell() {
        Speller speller = speller(0.999, 0, "letter");
        sequence(speller, -2, -6, -2, -6, -6);
        sequence(speller, -2, Double.NaN, -2, Double.NaN, -6);
        assertThat(speller.endLetter()).get().matches(each -> each.row() == 1 && each.column() == 1);
    }

    @Test
    void aLostMarkShiftsNoLaterLetter() {
        Speller speller = speller(0, 1);
        assertThat(sequence(speller, 4, 0, 0, 4)).isEmpty();
        assertThat(sequence(speller, 0, 4, 0, 0, 4))
                .extracting(LiveOutput.Selection::cell)
                .containsExactly(new Cell(1, 2), new Cell(2, 3));
    }

    @Test
    void lettersFollowEachOtherUntilTheFirstSequenceMark() {
        Speller speller = speller(0, 1, Event.SEQUENCE);
        assertThat(sequence(speller, 4, 0, 0, 4, 0)).hasSize(1);
        assertThat(sequence(speller, 4, 0, 0, 4, 0)).hasSize(1);
        speller.endLetter();
        assertThat(sequence(speller, 4, 0, 0, 4, 0)).hasSize(1);
        assertThat(sequence(speller, 4, 0, 0, 4, 0)).isEmpty();
    }

    @Test
    void singleCellsAreNumberedRowByRow() {
        Speller speller = new Speller(new Speller.Grid(2, 3, true, 0, 1, List.of()), Notices.IGNORE);
        LiveOutput.Selection chosen = sequence(speller, 0, 0, 0, 2, 0, 0).get(0);
        assertThat(chosen.cell()).isEqualTo(new Cell(2, 1));
        assertThat(chosen.confidence()).isCloseTo(Math.exp(2) / (5 + Math.exp(2)), within(1e-12));
    }

    @Test
    void aSpellerThatCouldNeverChooseIsRefused() {
        assertThatThrownBy(() -> new Speller.Grid(40, 40, true, 0, 1, List.of()))
                .hasMessageContaining("at most 1024");
        assertThatThrownBy(() -> speller(0, 0)).hasMessageContaining("cannot tell when a letter ends");
    }
}
