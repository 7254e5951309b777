package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The last step of Riemannian Procrustes analysis (Rodrigues et al. 2019). The target stays as it is. */
public final class RotateStage extends BuiltInStage {
    public RotateStage() {
        super(
                "rotate",
                "After ra, turns each source so that its class means meet those of the new person's labelled trials",
                Kind.COVARIANCES,
                Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        return List.of(AutoOption.of(Option.number("tradeoff", 1, 0, 1)));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("tradeoff", "1");
    }

    @Override
    public boolean learnsFromTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        Optional<Domain> target = training.targetWithEveryClass();
        if (target.isEmpty()) {
            training.notices()
                    .warn("rotate needs a labelled trial of every class from the new person, so it did nothing.");
        }
        int[] classes = IntStream.range(0, training.classes().size()).toArray();
        // How far a source aims from its own class means toward the target's.
        double tradeoff = AutoOption.number(options, "tradeoff", TargetLabels.trustInClassMeans(training));
        return State.EMPTY
                .with("tradeoff", tradeoff)
                .with(
                        "classes",
                        target.map(domain -> classMeans(domain, classes, training.notices())).orElse(List.of()).stream()
                                .map(mean -> State.EMPTY.with("mean", mean))
                                .toList());
    }

    @Override
    public Step load(State state, Options options) {
        List<Matrix> means =
                state.parts("classes").stream().map(part -> part.matrix("mean")).toList();
        double tradeoff = options.text("tradeoff").equals("1") ? 1 : state.number("tradeoff");
        return new Step() {
            @Override
            public Data apply(Data data) {
                return data;
            }

            @Override
            public Domain applyToSource(Domain source) {
                int[] shared = Arrays.stream(source.labels())
                        .filter(label -> label >= 0 && label < means.size())
                        .distinct()
                        .sorted()
                        .toArray();
                if (shared.length == 0) {
                    return source;
                }
                List<Matrix> own = classMeans(source, shared, Notices.IGNORE);
                List<Matrix> aims = IntStream.range(0, shared.length)
                        .mapToObj(i -> tradeoff == 1
                                ? means.get(shared[i])
                                : Spd.geodesic(own.get(i), means.get(shared[i]), tradeoff))
                        .toList();
                Matrix rotation = Rotation.between(own, aims);
                return source.with(new Covariances(Spd.congruence(rotation, source.covariances())));
            }
        };
    }

    private static List<Matrix> classMeans(Domain domain, int[] classes, Notices notices) {
        Support support = Support.of(domain.covariances());
        return Arrays.stream(classes)
                .mapToObj(k -> Means.riemann(
                        support.definite(domain.where(label -> label == k).covariances()), notices))
                .toList();
    }
}
