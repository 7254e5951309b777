package org.bcialign.core.stages.classifiers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Minimum distance to weighted means (Kalunga et al. 2018), which lie between the sources' and the target's. */
public final class MdwmStage extends BuiltInStage {
    private static final MdmStage MDM = new MdmStage();

    public MdwmStage() {
        super(
                "mdwm",
                "The nearest class mean, each part of the way from the sources' to the new person's",
                Kind.COVARIANCES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(AutoOption.of(Option.number("tradeoff", 0.5, 0, 1)));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("tradeoff", "0.5");
    }

    @Override
    public boolean learnsFromTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        TargetLabels.warnIfNone(training, name(), "is mdm until it gets some");
        State sources = MDM.fit(training.with(training.sources(), Optional.empty()), options);
        Support support = Support.ofMean(sources.matrix("arithmetic"));
        double tradeoff = AutoOption.number(options, "tradeoff", 0.5 * TargetLabels.trustInClassMeans(training));
        List<State> classes = new ArrayList<>();
        for (State own : sources.parts("classes")) {
            int wanted = classes.size();
            classes.add(training.target()
                    .map(target -> target.where(label -> label == wanted).covariances())
                    .filter(covariances -> !covariances.isEmpty())
                    .map(covariances -> Means.riemann(support.definite(covariances), training.notices()))
                    .map(mean -> own.with("mean", Spd.geodesic(own.matrix("mean"), mean, tradeoff)))
                    .orElse(own));
        }
        return sources.with("classes", classes);
    }

    @Override
    public Step load(State state, Options options) {
        return MDM.load(state, options);
    }
}
