package org.bcialign.core.stages.classifiers;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Minimum distance to the Riemannian mean of each class (Barachant et al. 2012). */
public final class MdmStage extends BuiltInStage {
    public MdmStage() {
        super("mdm", "The nearest Riemannian class mean", Kind.COVARIANCES, Kind.DECISIONS);
    }

    @Override
    public State fit(Training training, Options options) {
        Domain pooled = training.pooled();
        Matrix arithmetic = Means.euclid(pooled.covariances());
        Support support = Support.ofMean(arithmetic);
        List<Matrix> means = IntStream.range(0, training.classes().size())
                .mapToObj(k -> Means.riemann(
                        support.definite(pooled.where(label -> label == k).covariances()), training.notices()))
                .toList();
        return State.EMPTY
                .with("arithmetic", arithmetic)
                .with(
                        "classes",
                        means.stream()
                                .map(mean -> State.EMPTY.with("mean", mean))
                                .toList());
    }

    @Override
    public Step load(State state, Options options) {
        Support support = Support.ofMean(state.matrix("arithmetic"));
        List<Matrix> whiteners = state.parts("classes").stream()
                .map(part -> Spd.inverseSqrt(part.matrix("mean")))
                .toList();
        return data -> {
            List<Matrix> covariances = support.definite(((Covariances) data).matrices());
            Matrix squared = Matrix.ofRows(whiteners.stream()
                    .map(whitener -> Spd.squaredDistances(whitener, covariances))
                    .toArray(double[][]::new));
            return Decisions.fromLogits(squared.transpose().times(-1));
        };
    }
}
