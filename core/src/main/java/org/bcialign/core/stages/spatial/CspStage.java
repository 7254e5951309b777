package org.bcialign.core.stages.spatial;

import java.util.List;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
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

/** The kinds of CSP, which differ in the trials from which they take each class's covariance. */
public abstract class CspStage extends BuiltInStage {
    private static final Option FILTERS = Option.integer("filters", 3, 1, 512);
    private static final Option LOG = Option.choice("log", "e", "10");

    CspStage(String name, String summary) {
        super(name, summary, Kind.COVARIANCES, Kind.FEATURES);
    }

    abstract List<Matrix> classMeans(Training training, Options options);

    @Override
    public List<Option> options() {
        return List.of(FILTERS, LOG);
    }

    @Override
    public State fit(Training training, Options options) {
        Matrix filters = Csp.filters(classMeans(training, options), options.integer("filters"));
        if (Rows.axes(filters).values().length < 2) {
            throw new InputException(
                    "It compares the power of two or more spatial filters, but the data has one channel,"
                            + " or only copies of one. Give it more channels, or use a pipeline such as ra-mdm or ra-ts-lr.");
        }
        return State.EMPTY.with("filters", filters);
    }

    @Override
    public Step load(State state, Options options) {
        Matrix filters = state.matrix("filters");
        boolean natural = options.text("log").equals("e");
        return data -> {
            Features features = Csp.features(filters, ((Covariances) data).matrices());
            return natural ? features : new Features(features.vectors().times(1 / Math.log(10)));
        };
    }

    /** On the target's labelled trials when it has any, else on the sources. */
    public static final class Plain extends CspStage {
        public Plain() {
            super("csp", "Common spatial patterns, then log-variance features");
        }

        @Override
        List<Matrix> classMeans(Training training, Options options) {
            return Csp.classMeans(
                    TargetLabels.inPlaceOfSources(training, name()),
                    training.classes().size());
        }
    }

    /** On the sources and the target together. */
    public static final class Combined extends CspStage {
        public Combined() {
            super("ccsp", "CSP on the sources and the new person's labelled trials together");
        }

        @Override
        public boolean learnsFromTarget(Options options) {
            return true;
        }

        @Override
        List<Matrix> classMeans(Training training, Options options) {
            return Csp.classMeans(training.pooled(), training.classes().size());
        }
    }

    /** Lu et al. 2010. */
    public static final class Regularised extends CspStage {
        public Regularised() {
            super("rcsp", "Regularised CSP: a source trial weighs beta, one of the new person 1 - beta");
        }

        @Override
        public List<Option> options() {
            return List.of(FILTERS, LOG, Option.number("beta", 0.1, 0, 1), Option.number("gamma", 0.1, 0, 0.999));
        }

        @Override
        public boolean learnsFromTarget(Options options) {
            return true;
        }

        @Override
        List<Matrix> classMeans(Training training, Options options) {
            return Csp.regularisedMeans(
                    training.pooledSources(),
                    training.labelledTarget(),
                    training.classes().size(),
                    options.number("beta"),
                    options.number("gamma"));
        }
    }
}
