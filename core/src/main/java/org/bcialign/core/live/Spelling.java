package org.bcialign.core.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/**
 * What the live session's speller makes of a recorded session. No label reaches it.
 *
 * @param letters those that got a cell, in order; a letter without one whole sequence or one sound flash gets none
 * @param flashes the decision on every flash, as the live session gives it
 */
public record Spelling(List<Letter> letters, List<Prediction> flashes) {
    /**
     * One letter.
     *
     * @param number as the caller numbered it
     * @param first its cell as decided before the next letter began
     * @param corrected its cell as believed at the session's end
     * @param confidence the probability of the first cell
     */
    public record Letter(int number, Cell first, Cell corrected, double confidence, int sequences) {}

    /**
     * Spells a session causally.
     *
     * @param letterOf for each of the session's cues, the number of the letter that it belongs to
     * @param grid its letter codes are not used
     */
    public static Spelling of(
            FittedPipeline pipeline,
            List<String> classes,
            Epochs session,
            int[] letterOf,
            Speller.Grid grid,
            Notices notices) {
        Speller speller = new Speller(
                new Speller.Grid(
                        grid.rows(),
                        grid.columns(),
                        grid.singleCells(),
                        grid.confidence(),
                        grid.sequences(),
                        List.of(Event.SEQUENCE)),
                notices);
        Tracker tracker = speller.follow(pipeline, Tracking.NEVER_FORGET);
        speller.endLetter();
        List<Flag> flags = session.screened(Adapt.CAUSAL, notices).flags();
        double sign = ClassCodes.nontarget(classes) == 0 ? 1 : -1;
        List<Prediction> flashes = new ArrayList<>();
        List<LiveOutput.Selection> selections = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < flags.size(); i++) {
            Cue cue = session.cues().get(i);
            int hidden = Math.min(cue.label(), Domain.UNLABELLED);
            Optional<Data> result = flags.get(i) == Flag.NONE
                    ? Optional.of(tracker.next(session.data().select(i), hidden, true))
                    : Optional.empty();
            if (hidden != Domain.REST) {
                Prediction flash = result.isPresent()
                        ? Prediction.of(cue, (Decisions) result.get(), 0)
                        : Prediction.flagged(cue, flags.get(i), classes.size());
                flashes.add(flash);
                speller.flash(
                                new Timeline.Epoch(hidden, cue.stimulus(), cue.onset(), cue.onset(), Optional.empty()),
                                sign * flash.score())
                        .ifPresent(selections::add);
            }
            if (i + 1 == flags.size() || letterOf[i + 1] != letterOf[i]) {
                speller.endLetter().ifPresent(selections::add);
            }
            if (numbers.size() < selections.size()) {
                numbers.add(letterOf[i]);
            }
        }
        List<Cell> corrected = LiveOutput.corrected(selections);
        return new Spelling(
                IntStream.range(0, selections.size())
                        .mapToObj(i -> new Letter(
                                numbers.get(i),
                                selections.get(i).cell(),
                                corrected.get(i),
                                selections.get(i).confidence(),
                                selections.get(i).sequences()))
                        .toList(),
                flashes);
    }
}
