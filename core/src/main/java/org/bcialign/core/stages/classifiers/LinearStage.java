package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.Discriminant;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.LogisticRegression;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The stages that fit a {@link LinearModel}. */
public abstract class LinearStage extends BuiltInStage {
    protected LinearStage(String name, String summary) {
        super(name, summary, Kind.FEATURES, Kind.DECISIONS);
    }

    protected abstract LinearModel train(Training training, Options options);

    @Override
    public final State fit(Training training, Options options) {
        return train(training, options).toState();
    }

    @Override
    public final Step load(State state, Options options) {
        return LinearModel.fromState(state);
    }

    /** LDA on the target's labelled trials when it has any, else on the sources. */
    public static final class Lda extends LinearStage {
        public Lda() {
            super("lda", "Linear discriminant analysis");
        }

        @Override
        protected LinearModel train(Training training, Options options) {
            return new Discriminant(
                            TargetLabels.inPlaceOfSources(training, name()),
                            training.classes().size())
                    .pooled();
        }
    }

    /** LDA on the sources and the target's labelled trials together. */
    public static final class CombinedLda extends LinearStage {
        public CombinedLda() {
            super("clda", "LDA on the sources and the new person's labelled trials together");
        }

        @Override
        public boolean learnsFromTarget(Options options) {
            return true;
        }

        @Override
        protected LinearModel train(Training training, Options options) {
            return new Discriminant(training.pooled(), training.classes().size()).pooled();
        }
    }

    /** LDA with Ledoit-Wolf shrinkage. */
    public static final class ShrinkageLda extends LinearStage {
        public ShrinkageLda() {
            super("slda", "Linear discriminant analysis with Ledoit-Wolf shrinkage");
        }

        @Override
        protected LinearModel train(Training training, Options options) {
            return new Discriminant(training.pooled(), training.classes().size()).shrunk();
        }
    }

    /** Logistic regression. */
    public static final class Lr extends LinearStage {
        public Lr() {
            super("lr", "Logistic regression with an L2 penalty");
        }

        @Override
        public List<Option> options() {
            return List.of(Option.number("c", 1, 1e-6, 1e6));
        }

        @Override
        protected LinearModel train(Training training, Options options) {
            Domain pooled = training.pooled();
            double[] costs = new double[pooled.size()];
            Arrays.fill(costs, options.number("c"));
            return LogisticRegression.fit(
                    pooled.features(), pooled.labels(), training.classes().size(), costs, training.notices());
        }
    }
}
