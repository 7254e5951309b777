package org.bcialign.core.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.speller.Cell;
import org.bcialign.spi.Matrix;

/**
 * What one chunk led to.
 *
 * @param aligned in alignment alone, the chunk after it; else no samples
 */
public record LiveOutput(List<Timed> decisions, List<Selection> selections, Matrix aligned) {
    public static final LiveOutput NOTHING = new LiveOutput(List.of(), List.of(), Matrix.zeros(0, 0));

    public LiveOutput abstainingBelow(double confidence) {
        return confidence == 0
                ? this
                : new LiveOutput(
                        decisions.stream()
                                .map(each -> new Timed(
                                        each.prediction().abstainingBelow(confidence), each.time(), each.warmingUp()))
                                .toList(),
                        selections,
                        aligned);
    }

    /** With the decisions and selections of a later output after its own. */
    public LiveOutput followedBy(LiveOutput later) {
        return new LiveOutput(
                Stream.concat(decisions.stream(), later.decisions.stream()).toList(),
                Stream.concat(selections.stream(), later.selections.stream()).toList(),
                aligned);
    }

    /**
     * A decision on an epoch.
     *
     * @param time when the epoch ended, in seconds of the run
     */
    public record Timed(Prediction prediction, double time, boolean warmingUp) {}

    /**
     * A speller's choice.
     *
     * @param row from 1, as is the column
     * @param confidence the probability of that cell
     * @param sequences the times that every stimulus had flashed
     * @param earlier what the speller now believes of the letters just before this one, the latest last. It may reach
     *     back into a resumed state, and is empty for a model that does not learn from its grid.
     */
    public record Selection(int row, int column, double confidence, int sequences, double time, List<Cell> earlier) {
        public Selection {
            earlier = List.copyOf(earlier);
        }

        public Selection(int row, int column, double confidence, int sequences, double time) {
            this(row, column, confidence, sequences, time, List.of());
        }

        public Cell cell() {
            return new Cell(row, column);
        }

        /** Corrects the end of a text that holds one cell for each earlier selection, and adds this one's. */
        public void appendTo(List<Cell> text) {
            for (int back = 1; back <= Math.min(text.size(), earlier.size()); back++) {
                text.set(text.size() - back, earlier.get(earlier.size() - back));
            }
            text.add(cell());
        }
    }

    /** The text as it was believed at the last of these selections: one cell for each. */
    public static List<Cell> corrected(List<Selection> selections) {
        List<Cell> text = new ArrayList<>();
        selections.forEach(selection -> selection.appendTo(text));
        return text;
    }
}
