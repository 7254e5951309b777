package org.bcialign.core.learning;

import java.util.Arrays;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;

/**
 * A linear classifier whose outputs are margins and not log-probabilities. Its scores are the margins themselves.
 *
 * @param sharpness what turns margins into log-probabilities
 */
public record MarginModel(LinearModel margins, double sharpness) implements Step {
    /** Training margins flatter, so a typical training trial never gets log-odds above this. */
    private static final double MOST_LOG_ODDS = 4;

    public static MarginModel calibrated(LinearModel margins, LabelledFeatures training) {
        return new MarginModel(margins, sharpness(margins.logits(training.features()), training));
    }

    /** The slope of the log-odds, if the true class's lead over each other class is Gaussian. Classes count equally. */
    public static double sharpness(Matrix margins, LabelledFeatures training) {
        int[] counts = training.counts();
        int classes = training.classes();
        double mean = 0;
        double square = 0;
        for (int i = 0; i < training.size(); i++) {
            int label = training.labels()[i];
            double weight = 1.0 / counts[label] / classes / (classes - 1);
            for (int k = 0; k < classes; k++) {
                double lead = margins.get(i, label) - margins.get(i, k);
                mean += weight * lead;
                square += weight * lead * lead;
            }
        }
        return mean > 0 ? 2 * mean / Math.max(square - mean * mean, 2 * mean * mean / MOST_LOG_ODDS) : 1;
    }

    public static Decisions decide(Matrix margins, double sharpness) {
        Decisions sharpened = Decisions.fromLogits(margins.times(sharpness));
        return new Decisions(
                sharpened.probabilities(),
                Arrays.stream(sharpened.scores())
                        .map(score -> score / sharpness)
                        .toArray());
    }

    public static MarginModel fromState(State state) {
        return new MarginModel(LinearModel.fromState(state), state.number("sharpness"));
    }

    public State toState() {
        return margins.toState().with("sharpness", sharpness);
    }

    @Override
    public Decisions apply(Data data) {
        return decide(margins.logits(((Features) data).vectors()), sharpness);
    }
}
