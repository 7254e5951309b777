package org.bcialign.core.stages.features;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Keeps the features that {@link Relief} ranks highest, the best first. */
public abstract class ReliefStage extends BuiltInStage {
    ReliefStage(String name, String summary) {
        super(name, summary, Kind.FEATURES, Kind.FEATURES);
    }

    abstract Domain trials(Training training);

    @Override
    public List<Option> options() {
        return List.of(
                Option.integer("features", 6, 1, 100_000),
                Option.integer("neighbours", 10, 1, 1000),
                Option.integer("draws", 100, 1, 1_000_000));
    }

    @Override
    public State fit(Training training, Options options) {
        double[] weights = Relief.weights(
                LabelledFeatures.of(trials(training), training.classes().size()),
                options.integer("neighbours"),
                options.integer("draws"),
                training.seed());
        int[] kept = Nearest.smallest(Arrays.stream(weights).map(w -> -w).toArray(), options.integer("features"));
        return State.EMPTY
                .with("weights", Matrix.ofRows(weights))
                .with("kept", Matrix.ofRows(Arrays.stream(kept).asDoubleStream().toArray()));
    }

    @Override
    public Step load(State state, Options options) {
        int[] kept = Arrays.stream(state.matrix("kept").values())
                .mapToInt(j -> (int) j)
                .toArray();
        return data -> {
            Matrix vectors = ((Features) data).vectors();
            if (Arrays.stream(kept).anyMatch(j -> j < 0 || j >= vectors.columns())) {
                throw new InputException("There are fewer features than were fitted. Check the channels and samples.");
            }
            return new Features(Rows.columns(vectors, kept));
        };
    }

    /** On the target's labelled trials when it has any, else on the sources. */
    public static final class Plain extends ReliefStage {
        public Plain() {
            super("relieff", "Keeps the features that best tell near neighbours of different classes apart");
        }

        @Override
        Domain trials(Training training) {
            return TargetLabels.inPlaceOfSources(training, name());
        }
    }

    /** On the sources and the target together. */
    public static final class Combined extends ReliefStage {
        public Combined() {
            super("crelieff", "ReliefF on the sources and the new person's labelled trials together");
        }

        @Override
        public boolean learnsFromTarget(Options options) {
            return true;
        }

        @Override
        Domain trials(Training training) {
            return training.pooled();
        }
    }
}
