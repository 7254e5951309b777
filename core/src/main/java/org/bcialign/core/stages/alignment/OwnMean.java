package org.bcialign.core.stages.alignment;

import java.util.function.UnaryOperator;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/**
 * A step that corrects feature vectors by a mean over the domain's own trials: all of them offline, and those so far
 * causally.
 *
 * @param observed gives, per row of features, the numbers whose mean is kept
 * @param favoursRecent causally, trial k counts k times as much as the first
 */
public record OwnMean(UnaryOperator<Matrix> observed, Correction correction, boolean favoursRecent)
        implements AdaptiveStep {
    /** What is done with the mean. */
    @FunctionalInterface
    public interface Correction {
        /** Corrects trials x features, given the mean as a row and the number of trials behind it. */
        Matrix apply(Matrix features, Matrix mean, double trials);
    }

    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        Matrix features = domain.features();
        return domain.with(
                new Features(correction.apply(features, Rows.mean(observed.apply(features)), domain.size())));
    }

    @Override
    public Tracker track(Tracking tracking) {
        return new Running(tracking.decay());
    }

    private final class Running implements Tracker {
        private final double decay;
        private double weight;
        private Matrix mean = Matrix.zeros(0, 0);

        Running(double decay) {
            this.decay = decay;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            Matrix features = ((Features) trial).vectors();
            // Even a frozen mean needs one trial.
            if (weight == 0) {
                weight = 1;
                mean = observed.apply(features);
            } else if (adapt) {
                weight = weight * decay + 1;
                double share = favoursRecent ? 2 / (weight + 1) : 1 / weight;
                mean = mean.times(1 - share).plus(share, observed.apply(features));
            }
            return new Features(correction.apply(features, mean, weight));
        }

        @Override
        public void realign() {
            weight = 0;
        }

        @Override
        public State save() {
            State state = State.EMPTY.with("weight", weight);
            return weight == 0 ? state : state.with("mean", mean);
        }

        @Override
        public void resume(State saved) {
            weight = saved.number("weight");
            if (weight != 0) {
                mean = saved.matrix("mean");
            }
        }
    }
}
