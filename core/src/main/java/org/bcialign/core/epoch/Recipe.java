package org.bcialign.core.epoch;

import java.util.List;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.spi.InputException;

/**
 * Everything between a raw recording and its trials.
 *
 * @param rate samples per second at which the signal is filtered and cut; NaN for covariance matrices
 */
public record Recipe(Paradigm paradigm, List<String> channels, double rate, FilterDesign filter, Cutting cutting) {
    public Recipe {
        channels = List.copyOf(channels);
        if (channels.isEmpty()) {
            throw new InputException("No EEG channel is left. Name some with channels: in the study file.");
        }
    }

    public List<String> classes() {
        return cutting.classes().names();
    }

    /** The rate within a trial. */
    public double trialRate() {
        return rate / cutting.decimate();
    }

    public Recipe with(Cutting other) {
        return new Recipe(paradigm, channels, rate, filter, other);
    }

    public Recipe withChannels(List<String> other) {
        return new Recipe(paradigm, other, rate, filter, cutting);
    }
}
