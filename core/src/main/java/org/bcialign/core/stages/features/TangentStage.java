package org.bcialign.core.stages.features;

import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Covariances to tangent vectors at the training set's Riemannian mean. */
public final class TangentStage extends BuiltInStage {
    public TangentStage() {
        super("ts", "Tangent vectors at the Riemannian mean of the training set", Kind.COVARIANCES, Kind.FEATURES);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.choice("block", "all", "xdawncov", "erpcov"));
    }

    @Override
    public State fit(Training training, Options options) {
        List<Matrix> covariances = training.pooled().covariances();
        Matrix arithmetic = Means.euclid(covariances);
        Matrix mean = Means.riemann(Support.ofMean(arithmetic).definite(covariances), training.notices());
        State state = State.EMPTY.with("arithmetic", arithmetic).with("mean", mean);
        if (options.text("block").equals("all")) {
            return state;
        }
        int parts = options.text("block").equals("erpcov") ? training.classes().size() + 1 : 2;
        if (mean.rows() % parts != 0) {
            throw new InputException(
                    "The covariances do not come from " + options.text("block") + ". Leave the option block out.");
        }
        return state.with("prototypes", mean.rows() - mean.rows() / parts);
    }

    @Override
    public Step load(State state, Options options) {
        Support support = Support.ofMean(state.matrix("arithmetic"));
        TangentSpace space = TangentSpace.at(state.matrix("mean"));
        int prototypes = options.text("block").equals("all") ? 0 : (int) state.number("prototypes");
        return data -> {
            Matrix vectors = space.vectors(support.definite(((Covariances) data).matrices()));
            return new Features(
                    prototypes == 0
                            ? vectors
                            : crossBlock(vectors, prototypes, support.mean().rows()));
        };
    }

    /** The entries between the class means and the trial, without their factor of sqrt 2, as MEKT takes them. */
    private static Matrix crossBlock(Matrix vectors, int prototypes, int size) {
        return Matrix.of(vectors.rows(), prototypes * (size - prototypes), (trial, entry) -> {
            int column = prototypes + entry / prototypes;
            return vectors.get(trial, column * (column + 1) / 2 + entry % prototypes) / Math.sqrt(2);
        });
    }
}
