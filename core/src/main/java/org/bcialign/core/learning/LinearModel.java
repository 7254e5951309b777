package org.bcialign.core.learning;

import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;

/**
 * A classifier whose log-probabilities are linear in the features.
 *
 * @param weights classes x features
 * @param intercepts one per class
 */
public record LinearModel(Matrix weights, double[] intercepts) implements Step {
    public static LinearModel fromState(State state) {
        Matrix weights = state.matrix("weights");
        double[] intercepts = state.matrix("intercepts").values();
        if (weights.rows() < 2 || intercepts.length != weights.rows()) {
            throw new InputException("The stored classifier is incomplete. Train the model again.");
        }
        return new LinearModel(weights, intercepts);
    }

    public State toState() {
        return State.EMPTY.with("weights", weights).with("intercepts", Matrix.ofRows(intercepts));
    }

    /** Trials x classes. */
    public Matrix logits(Matrix features) {
        Matrix products = features.timesTransposed(weights);
        return Matrix.of(products.rows(), products.columns(), (trial, k) -> products.get(trial, k) + intercepts[k]);
    }

    @Override
    public Decisions apply(Data data) {
        return Decisions.fromLogits(logits(((Features) data).vectors()));
    }
}
