package org.bcialign.core.epoch;

import java.util.List;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.TrialShape;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Notices;

/**
 * Everything between a raw recording and its trials.
 *
 * @param rate samples per second at which the signal is filtered and cut; NaN for covariance matrices
 */
public record Preprocessing(
        Paradigm paradigm, List<String> channels, double rate, FilterDesign filter, Epoching epoching) {
    public Preprocessing {
        channels = List.copyOf(channels);
        if (channels.isEmpty()) {
            throw new InputException("No EEG channel is left. Name some with channels: in the study file.");
        }
        paradigm.check(epoching.classes().names(), rate / epoching.decimate(), filter, Notices.IGNORE);
    }

    /** Warns of what the paradigm finds risky in it. */
    public void reportRisks(Notices notices) {
        paradigm.check(classes(), trialRate(), filter, notices);
    }

    public List<String> classes() {
        return epoching.classes().names();
    }

    /** The rate within a trial. */
    public double trialRate() {
        return rate / epoching.decimate();
    }

    public TrialShape shape(Kind available) {
        return new TrialShape(
                classes(),
                channels,
                trialRate(),
                available,
                epoching.window().map(Window::start).orElse(0.0));
    }

    public Preprocessing with(Epoching other) {
        return new Preprocessing(paradigm, channels, rate, filter, other);
    }

    public Preprocessing withChannels(List<String> other) {
        return new Preprocessing(paradigm, other, rate, filter, epoching);
    }
}
