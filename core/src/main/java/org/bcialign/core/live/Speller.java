package org.bcialign.core.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.AddingJudge;
import org.bcialign.core.speller.Cell;
import org.bcialign.core.speller.GridTracker;
import org.bcialign.core.speller.Judge;
import org.bcialign.core.speller.Layout;
import org.bcialign.core.speller.LearningJudge;
import org.bcialign.core.speller.Softmax;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/** Divides a P300 speller's flashes into sequences and letters, and picks each letter's cell when its time has come. */
public final class Speller {
    /**
     * A speller's grid. Stimuli 1 to {@code rows} are the rows, and the columns follow.
     *
     * @param singleCells whether each flash is of one cell instead; the stimuli then count the cells row by row, from 1
     * @param confidence stops early once a cell is this probable; 0 never does
     * @param sequences stops after this many flashes of every stimulus; 0 waits for the letter's end
     * @param letterCodes marks that start a letter; without any, the next letter starts at each selection, as it does
     *     until the first {@link Event#SEQUENCE} if that is the only one
     */
    public record Grid(
            int rows, int columns, boolean singleCells, double confidence, int sequences, List<String> letterCodes) {
        public Grid(int rows, int columns, double confidence, int sequences, List<String> letterCodes) {
            this(rows, columns, false, confidence, sequences, letterCodes);
        }

        public Grid {
            letterCodes = letterCodes.stream().map(Event::normalise).toList();
            Layout.check(rows, columns, singleCells);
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
    private final Layout layout;
    private final Notices notices;
    private final LearningJudge learning;
    private final int[] flashes;
    private Judge judge;
    private int sequences;
    private double latest;
    /** Whether marks tell where letters start. */
    private boolean marked;
    /** Flashes before this time belong to a letter that has been chosen. */
    private double opensAt = Double.NEGATIVE_INFINITY;

    Speller(Grid grid, Notices notices) {
        this.grid = grid;
        this.notices = notices;
        layout = new Layout(grid.rows(), grid.columns(), grid.singleCells());
        learning = new LearningJudge(layout);
        judge = new AddingJudge(layout);
        flashes = new int[layout.stimuli()];
        marked = grid.letterCodes().stream().anyMatch(code -> !code.equals(Event.SEQUENCE));
    }

    /** Follows a person in place of {@link FittedPipeline#track}. Each trial that it takes must go to {@link #flash} next. */
    Tracker follow(FittedPipeline pipeline, Tracking tracking) {
        if (pipeline.stages().get(pipeline.stages().size() - 1).step() instanceof GridTracker.Source last) {
            judge = learning;
            return new WithinLetters(learning.follow(pipeline, last, tracking));
        }
        return pipeline.track(tracking);
    }

    /** Takes a flash's log-odds of being a target, which are NaN if it was flagged. */
    Optional<LiveOutput.Selection> flash(Timeline.Epoch epoch, double logOdds) {
        int stimulus = epoch.stimulus() - 1;
        if (stimulus < 0 || stimulus >= flashes.length) {
            notices.warn("A flash's stimulus is not from 1 to " + flashes.length + ", so the speller left it out. "
                    + (grid.singleCells()
                            ? "Number the cells from 1, row by row."
                            : "Number the rows from 1, then the columns."));
            return Optional.empty();
        }
        Optional<LiveOutput.Selection> overdue = showsLoss(stimulus) ? endShortSequence(epoch) : Optional.empty();
        if (epoch.onset() < opensAt) {
            return overdue;
        }
        flashes[stimulus]++;
        judge.add(stimulus, logOdds);
        latest = epoch.end();
        return Arrays.stream(flashes).min().orElseThrow() > sequences ? endSequence(epoch) : overdue;
    }

    /** A mark starts the next letter. Gives the best cell of a letter that is still undecided. */
    Optional<LiveOutput.Selection> endLetter() {
        marked = true;
        // A letter of one sequence is not given up for a lost flash.
        if (sequences == 0 && 2 * Arrays.stream(flashes).sum() > flashes.length) {
            fillSequence();
            sequences++;
        }
        return breakOff();
    }

    /** The same where no mark says so, as at the end of a run. */
    Optional<LiveOutput.Selection> breakOff() {
        opensAt = Double.NEGATIVE_INFINITY;
        return close(sequences > 0 ? judge.probabilities(sequences) : Optional.empty());
    }

    /** A stimulus that comes again begins the next sequence. After an early stop with no mark, they are out of step. */
    private boolean showsLoss(int stimulus) {
        return flashes[stimulus] > sequences && (marked || grid.confidence() == 0);
    }

    private Optional<LiveOutput.Selection> endShortSequence(Timeline.Epoch next) {
        notices.warn("A sequence lacked some of the speller's " + flashes.length
                + " stimuli, which count as lost. If that is so in every sequence, check the grid's size.");
        fillSequence();
        return endSequence(next);
    }

    private void fillSequence() {
        for (int stimulus = 0; stimulus < flashes.length; stimulus++) {
            if (flashes[stimulus] == sequences) {
                flashes[stimulus]++;
                judge.add(stimulus, Double.NaN);
            }
        }
    }

    private Optional<LiveOutput.Selection> endSequence(Timeline.Epoch epoch) {
        sequences++;
        Optional<double[]> cells = judge.probabilities(sequences);
        boolean last = sequences == grid.sequences();
        boolean sure = grid.confidence() > 0
                && cells.filter(p -> p[Softmax.best(p)] >= grid.confidence()).isPresent();
        if (!last && !sure) {
            return Optional.empty();
        }
        opensAt = marked ? Double.POSITIVE_INFINITY : last ? epoch.onset() : latest;
        return close(cells);
    }

    private Optional<LiveOutput.Selection> close(Optional<double[]> cells) {
        List<Cell> earlier = judge.close(cells.isPresent());
        int used = sequences;
        Arrays.fill(flashes, 0);
        sequences = 0;
        return cells.map(probabilities -> {
            int best = Softmax.best(probabilities);
            Cell cell = layout.cell(best);
            return new LiveOutput.Selection(cell.row(), cell.column(), probabilities[best], used, latest, earlier);
        });
    }

    /** Learns nothing from a letter's flashes after its selection, so a replay shows what stopping there would give. */
    private final class WithinLetters implements Tracker {
        private final Tracker pipeline;

        WithinLetters(Tracker pipeline) {
            this.pipeline = pipeline;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            return pipeline.next(trial, label, adapt && opensAt != Double.POSITIVE_INFINITY);
        }

        @Override
        public void realign() {
            pipeline.realign();
        }

        @Override
        public State save() {
            return pipeline.save();
        }

        @Override
        public void resume(State saved) {
            pipeline.resume(saved);
        }
    }
}
