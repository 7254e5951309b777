package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.stream.Stream;
import org.bcialign.core.learning.Discriminant;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.MarginModel;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The two forms of {@link WeightedAdaptation}. */
public abstract class WarStage extends BuiltInStage {
    private static final List<Option> SHARED = List.of(
            Option.number("wt", 10, 0, 1e6),
            Option.number("sigma", 0.1, 1e-6, 1e6),
            Option.number("lambda", 10, 0, 1e6),
            Option.choice("variant", "paper", "published"));

    WarStage(String name, String summary) {
        super(name, summary, Kind.FEATURES, Kind.DECISIONS);
    }

    abstract LinearModel train(WeightedAdaptation method, LabelledFeatures source, Training training, Options options);

    @Override
    public List<Option> options() {
        return SHARED;
    }

    @Override
    public boolean learnsFromTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        WeightedAdaptation method = new WeightedAdaptation(
                options.number("sigma"),
                options.number("lambda"),
                options.number("wt"),
                options.text("variant").equals("published"));
        LabelledFeatures source = LabelledFeatures.sources(training);
        return MarginModel.calibrated(train(method, source, training, options), source)
                .toState();
    }

    @Override
    public Step load(State state, Options options) {
        return MarginModel.fromState(state);
    }

    /** With the target's labelled trials alone. */
    public static final class Owar extends WarStage {
        public Owar() {
            super("owar", "Online weighted adaptation regularisation, from the new person's labelled trials");
        }

        @Override
        LinearModel train(WeightedAdaptation method, LabelledFeatures source, Training training, Options options) {
            TargetLabels.warnIfNone(training, name(), "learns from the sources alone until it gets some");
            return method.online(source, source.targetOf(training));
        }
    }

    /** With the unlabelled trials too, whose classes LDA guesses first. */
    public static final class War extends WarStage {
        public War() {
            super("war", "Weighted adaptation regularisation, from all of the new person's trials");
        }

        @Override
        public List<Option> options() {
            return Stream.concat(SHARED.stream(), Stream.of(Option.integer("iterations", 1, 1, 100)))
                    .toList();
        }

        @Override
        public boolean needsWholeTarget(Options options) {
            return true;
        }

        @Override
        LinearModel train(WeightedAdaptation method, LabelledFeatures source, Training training, Options options) {
            LabelledFeatures labelled = source.targetOf(training);
            Matrix unlabelled = source.unlabelledOf(training);
            Discriminant first = new Discriminant(source.plus(labelled).domain(), source.classes());
            // Plain LDA is noise unless there are many more trials than features.
            boolean plenty = source.size() >= 10 * unlabelled.columns();
            LinearModel model = plenty ? first.pooled() : first.shrunk();
            for (int i = 0; i < options.integer("iterations"); i++) {
                model = method.offline(source, labelled, source.guess(unlabelled, model));
            }
            return model;
        }
    }
}
