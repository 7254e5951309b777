package org.bcialign.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;

/**
 * The decision on one trial.
 *
 * @param predicted a class index; -1 when the trial is flagged, with NaN for the numbers unless it is only unsure
 */
public record Prediction(Cue cue, Flag flag, int predicted, double score, double[] probabilities) {
    public static Prediction of(Cue cue, Decisions decisions, int row) {
        return new Prediction(
                cue,
                Flag.NONE,
                decisions.predicted(row),
                decisions.scores()[row],
                decisions.probabilities().row(row));
    }

    public static Prediction flagged(Cue cue, Flag flag, int classes) {
        double[] unknown = new double[classes];
        Arrays.fill(unknown, Double.NaN);
        return new Prediction(cue, flag, -1, Double.NaN, unknown);
    }

    public Prediction at(Cue other) {
        return new Prediction(other, flag, predicted, score, probabilities);
    }

    /** Refuses what is not a probability. */
    public static double checkedConfidence(double confidence) {
        if (!(confidence >= 0 && confidence <= 1)) {
            throw new InputException("The confidence below which to abstain must be from 0 to 1, as in 0.8, but is "
                    + Text.number(confidence) + ".");
        }
        return confidence;
    }

    /** Without a class if the chosen one is less probable than this. The numbers stay. */
    public Prediction abstainingBelow(double confidence) {
        return predicted >= 0 && probabilities[predicted] < confidence
                ? new Prediction(cue, Flag.UNSURE, -1, score, probabilities)
                : this;
    }

    /** One per trial of a session, given the decisions on those that passed the screen. */
    public static List<Prediction> all(List<Cue> cues, List<Flag> flags, Decisions decisions) {
        List<Prediction> predictions = new ArrayList<>();
        int row = 0;
        for (int i = 0; i < cues.size(); i++) {
            if (cues.get(i).label() != Domain.REST) {
                predictions.add(
                        flags.get(i) == Flag.NONE
                                ? of(cues.get(i), decisions, row++)
                                : flagged(
                                        cues.get(i),
                                        flags.get(i),
                                        decisions.probabilities().columns()));
            }
        }
        return predictions;
    }
}
