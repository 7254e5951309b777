package org.bcialign.core.stages.features;

import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** Trials to feature vectors, channel after channel. A pipeline gets it unasked wherever it needs it. */
public final class FlattenStage extends BuiltInStage {
    public FlattenStage() {
        super(
                "flatten",
                "All samples of a trial as one vector; added by itself where needed",
                Kind.TRIALS,
                Kind.FEATURES);
    }

    /** Divides by the training set's root mean square, or a penalised classifier would depend on the unit. */
    @Override
    public State fit(Training training, Options options) {
        double power = training.pooled().signals().stream()
                .mapToDouble(trial -> trial.dot(trial) / trial.values().length)
                .average()
                .orElseThrow();
        return State.EMPTY.with("scale", power > 0 ? 1 / Math.sqrt(power) : 1);
    }

    @Override
    public Step load(State state, Options options) {
        double scale = state.number("scale");
        return data -> new Features(Matrix.ofRows(
                        ((Trials) data).signals().stream().map(Matrix::values).toArray(double[][]::new))
                .times(scale));
    }
}
