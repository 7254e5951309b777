package org.bcialign.core.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Adds up the evidence for each row and column of a P300 speller, and picks a cell. */
public final class Speller {
    private static final int MOST_LINES = 256;

    /**
     * A speller's grid. Stimuli 1 to {@code rows} are the rows, and the columns follow.
     *
     * @param singleCells whether each flash is of one cell instead; the stimuli then count the cells row by row, from 1
     * @param confidence stops early once a cell is this probable; 0 never does
     * @param sequences stops after this many flashes of every row and column; 0 waits for the letter's end
     * @param letterCodes marks that start a letter; without any, the next letter starts at each selection
     */
    public record Grid(
            int rows, int columns, boolean singleCells, double confidence, int sequences, List<String> letterCodes) {
        public Grid(int rows, int columns, double confidence, int sequences, List<String> letterCodes) {
            this(rows, columns, false, confidence, sequences, letterCodes);
        }

        public Grid {
            letterCodes = letterCodes.stream().map(Event::normalise).toList();
            if (rows < 1 || columns < 1 || rows > MOST_LINES || columns > MOST_LINES) {
                throw new InputException("A speller needs 1 to " + MOST_LINES + " rows and columns, but has " + rows
                        + " by " + columns + ".");
            }
            if (!(confidence >= 0 && confidence < 1) || sequences < 0) {
                throw new InputException(
                        "A speller's confidence must be from 0 to below 1, as in 0.99, and its sequences 0 or more.");
            }
            if (confidence == 0 && sequences == 0 && letterCodes.isEmpty()) {
                throw new InputException(
                        "The speller cannot tell when a letter ends. Give it a confidence, a number of sequences, or the code that starts a letter.");
            }
        }
    }

    private final Grid grid;
    private final Notices notices;
    private final int[] flashes;
    private final int[] scored;
    private final double[] sums;
    private int sequences;
    private double latest;
    /** Flashes before this time belong to a letter that has been chosen. */
    private double opensAt = Double.NEGATIVE_INFINITY;

    Speller(Grid grid, Notices notices) {
        this.grid = grid;
        this.notices = notices;
        flashes = new int[grid.rows() + grid.columns()];
        scored = new int[flashes.length];
        sums = new double[flashes.length];
    }

    /** Follows a person in place of {@link FittedPipeline#track}. Each trial that it takes must go to {@link #flash} next. */
    Tracker follow(FittedPipeline pipeline, Tracking tracking) {
        return pipeline.track(tracking);
    }

    /** Takes a flash's log-odds of being a target, which are NaN if it was flagged. */
    Optional<LiveOutput.Selection> flash(Timeline.Epoch epoch, double logOdds) {
        int line = epoch.stimulus() - 1;
        if (line < 0 || line >= flashes.length) {
            notices.warn("A flash's stimulus is not from 1 to " + flashes.length
                    + ", so the speller left it out. Number the rows from 1, then the columns.");
            return Optional.empty();
        }
        if (epoch.onset() < opensAt) {
            return Optional.empty();
        }
        flashes[line]++;
        latest = epoch.end();
        if (Double.isFinite(logOdds)) {
            scored[line]++;
            sums[line] += logOdds;
        }
        // Only whole sequences are compared, so that the model's prior odds cancel.
        int whole = Arrays.stream(flashes).min().orElseThrow();
        if (whole == sequences) {
            return Optional.empty();
        }
        sequences = whole;
        Optional<LiveOutput.Selection> chosen = best().filter(best ->
                sequences == grid.sequences() || (grid.confidence() > 0 && best.confidence() >= grid.confidence()));
        if (chosen.isPresent() || sequences == grid.sequences()) {
            clear();
            boolean early = whole != grid.sequences();
            opensAt = !grid.letterCodes().isEmpty() ? Double.POSITIVE_INFINITY : early ? latest : epoch.onset();
        }
        return chosen;
    }

    /** Gives the best cell of a letter that is still undecided, and starts the next. */
    Optional<LiveOutput.Selection> endLetter() {
        Optional<LiveOutput.Selection> best = sequences > 0 ? best() : Optional.empty();
        clear();
        opensAt = Double.NEGATIVE_INFINITY;
        return best;
    }

    private void clear() {
        Arrays.fill(flashes, 0);
        Arrays.fill(scored, 0);
        Arrays.fill(sums, 0);
        sequences = 0;
    }

    private Optional<LiveOutput.Selection> best() {
        if (Arrays.stream(scored).sum() == 0) {
            return Optional.empty();
        }
        double typical = Arrays.stream(sums).sum() / Arrays.stream(scored).sum();
        // A flagged flash counts as an average one.
        double[] evidence = IntStream.range(0, sums.length)
                .mapToDouble(line -> (sums[line] - scored[line] * typical) * sequences / flashes[line])
                .toArray();
        int row = strongest(evidence, 0, grid.rows());
        int column = strongest(evidence, grid.rows(), evidence.length);
        double confidence =
                share(evidence, 0, grid.rows(), row) * share(evidence, grid.rows(), evidence.length, column);
        return Optional.of(new LiveOutput.Selection(row + 1, column - grid.rows() + 1, confidence, sequences, latest));
    }

    private static int strongest(double[] evidence, int from, int to) {
        return IntStream.range(from, to)
                .reduce((a, b) -> evidence[b] > evidence[a] ? b : a)
                .orElseThrow();
    }

    private static double share(double[] evidence, int from, int to, int line) {
        return 1
                / Arrays.stream(evidence, from, to)
                        .map(e -> Math.exp(e - evidence[line]))
                        .sum();
    }
}
