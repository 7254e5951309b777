package org.bcialign.core.spatial;

import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.geometry.TangentSpace;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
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
    public State fit(Training training, Options options) {
        List<Matrix> covariances = training.pooled().covariances();
        Matrix arithmetic = Means.euclid(covariances);
        Matrix mean = Means.riemann(Support.ofMean(arithmetic).definite(covariances), training.notices());
        return State.EMPTY.with("arithmetic", arithmetic).with("mean", mean);
    }

    @Override
    public Step load(State state, Options options) {
        Support support = Support.ofMean(state.matrix("arithmetic"));
        TangentSpace space = TangentSpace.at(state.matrix("mean"));
        return data -> new Features(space.vectors(support.definite(((Covariances) data).matrices())));
    }
}
