package org.bcialign.core.stages.features;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.stages.spatial.Xdawn;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** The covariance of a trial stacked under the class means, whose cross terms hold the shape of the response. */
public abstract class ErpCovarianceStage extends BuiltInStage {
    ErpCovarianceStage(String name, String summary) {
        super(name, summary, Kind.TRIALS, Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        return List.of(CovarianceEstimator.OPTION);
    }

    @Override
    public Step load(State state, Options options) {
        Matrix prototypes = state.matrix("prototypes");
        Optional<Matrix> filters = Optional.ofNullable(state.matrices().get("filters"));
        CovarianceEstimator estimator = CovarianceEstimator.of(options);
        return data -> new Covariances(((Trials) data)
                .signals().stream()
                        .map(trial -> stacked(
                                prototypes, filters.map(f -> f.times(trial)).orElse(trial)))
                        .map(estimator::covariance)
                        .toList());
    }

    private static Matrix stacked(Matrix prototypes, Matrix trial) {
        if (trial.columns() != prototypes.columns()) {
            throw new InputException("A trial has " + trial.columns() + " samples, but the class means have "
                    + prototypes.columns() + ". Give trials and rest windows of one length.");
        }
        return Matrix.stack(List.of(prototypes, trial));
    }

    /** On all channels (Barachant and Congedo 2014). */
    public static final class Plain extends ErpCovarianceStage {
        public Plain() {
            super("erpcov", "Covariance of each trial stacked under the class means");
        }

        @Override
        public State fit(Training training, Options options) {
            return State.EMPTY.with(
                    "prototypes",
                    Matrix.stack(Xdawn.classMeans(
                            training.pooled(), training.classes().size())));
        }
    }

    /** After xDAWN. */
    public static final class Filtered extends ErpCovarianceStage {
        public Filtered() {
            super("xdawncov", "Covariance of each xDAWN-filtered trial stacked under the class means");
        }

        @Override
        public List<Option> options() {
            return List.of(Xdawn.FILTERS, CovarianceEstimator.OPTION);
        }

        @Override
        public State fit(Training training, Options options) {
            Xdawn xdawn = Xdawn.fit(training.pooled(), training.classes().size(), options.integer("filters"));
            return State.EMPTY.with("filters", xdawn.filters()).with("prototypes", xdawn.prototypes());
        }
    }
}
