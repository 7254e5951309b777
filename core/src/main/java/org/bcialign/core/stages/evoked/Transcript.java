package org.bcialign.core.stages.evoked;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.speller.Letter;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * The letters so far, and the likeliest ways to read them. Older letters are settled: they stay in one sum, so memory and
 * time are bounded.
 *
 * @param letters those that can still be read anew, the latest last
 * @param readings the best first
 */
record Transcript(Contrast settled, List<Letter> letters, List<Reading> readings) {
    /** The number of letters before the latest that can be corrected. */
    private static final int MOST_LETTERS = 32;
    /** 16 MB. Fewer letters are kept if they hold more. */
    private static final int MOST_VALUES = 1 << 21;

    /** One of the prior's guesses, and one cell per letter. */
    record Reading(int guess, List<Integer> cells) {
        Reading followedBy(int cell) {
            return new Reading(
                    guess, Stream.concat(cells.stream(), Stream.of(cell)).toList());
        }

        Reading with(int letter, int cell) {
            List<Integer> changed = new ArrayList<>(cells);
            changed.set(letter, cell);
            return new Reading(guess, List.copyOf(changed));
        }
    }

    static Transcript empty(Flashes shape, int guesses) {
        return new Transcript(
                Contrast.none(shape),
                List.of(),
                IntStream.range(0, guesses)
                        .mapToObj(guess -> new Reading(guess, List.of()))
                        .toList());
    }

    static Transcript fromState(State state) {
        List<Letter> letters =
                state.parts("letters").stream().map(Letter::fromState).toList();
        Matrix table = state.matrix("readings");
        List<Reading> readings = IntStream.range(0, table.rows())
                .mapToObj(i -> Arrays.stream(table.row(i))
                        .mapToObj(value -> (int) value)
                        .toList())
                .map(row -> new Reading(row.get(0), row.subList(1, row.size())))
                .toList();
        if (readings.isEmpty() || table.columns() != letters.size() + 1) {
            throw new InputException("The saved letters are incomplete. Start without the saved state.");
        }
        return new Transcript(Contrast.fromState(state.parts("settled").get(0)), letters, readings);
    }

    State toState() {
        return State.EMPTY
                .with("settled", List.of(settled.toState()))
                .with("letters", letters.stream().map(Letter::toState).toList())
                .with(
                        "readings",
                        Matrix.of(
                                readings.size(),
                                letters.size() + 1,
                                (i, j) -> j == 0
                                        ? readings.get(i).guess()
                                        : readings.get(i).cells().get(j - 1)));
    }

    boolean isFull() {
        long values = letters.stream()
                .mapToLong(letter -> letter.sums().values().length)
                .sum();
        return letters.size() > MOST_LETTERS || (letters.size() > 1 && values > MOST_VALUES);
    }

    Transcript withoutSettled() {
        return new Transcript(settled.plus(-1, settled), letters, readings);
    }

    /** With the oldest letter fixed as the best reading has it, and each of its flashes counting so many times. */
    Transcript withOldestSettled(double factor) {
        Letter oldest = letters.get(0).times(factor);
        int cell = readings.get(0).cells().get(0);
        double[] sum = new double[oldest.sums().columns()];
        oldest.addCell(cell, 1, sum);
        return new Transcript(
                settled.plus(1, new Contrast(Matrix.ofRows(sum), 0, oldest.weight(cell))),
                List.copyOf(letters.subList(1, letters.size())),
                readings.stream()
                        .filter(reading -> reading.cells().get(0) == cell)
                        .map(reading -> new Reading(
                                reading.guess(), List.copyOf(reading.cells().subList(1, letters.size()))))
                        .toList());
    }

    /** As if each flash counted so many times. */
    Transcript times(double factor) {
        return new Transcript(
                settled.plus(factor - 1, settled),
                letters.stream().map(letter -> letter.times(factor)).toList(),
                readings);
    }
}
