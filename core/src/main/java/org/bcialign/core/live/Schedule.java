package org.bcialign.core.live;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.bcialign.core.epoch.Window;
import org.bcialign.spi.Domain;

/**
 * When a live session cuts an epoch.
 *
 * @param labelOf the label of the epoch that a mark's code starts, if it starts one
 * @param step the seconds between sliding windows; 0 to cut at cues
 * @param codes those that start a trial, for a notice
 */
record Schedule(
        Function<String, OptionalInt> labelOf, Window trial, Optional<Window> rest, double step, List<String> codes) {
    /** The label of a mark that starts a speller's letter. It is timed like a trial, to keep its place among them. */
    static final int LETTER = -3;

    static Schedule sliding(Window trial, double step) {
        return new Schedule(code -> OptionalInt.empty(), trial, Optional.empty(), step, List.of());
    }

    Window windowOf(int label) {
        return label == Domain.REST ? rest.orElseThrow() : trial;
    }

    int longest(double rate) {
        return Math.max(
                trial.length(rate), rest.map(window -> window.length(rate)).orElse(0));
    }
}
