package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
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
        return State.EMPTY.with(
                "classes",
                target.map(domain -> classMeans(domain, classes, training.notices())).orElse(List.of()).stream()
                        .map(mean -> State.EMPTY.with("mean", mean))
                        .toList());
    }

    @Override
    public Step load(State state, Options options) {
        List<Matrix> means =
                state.parts("classes").stream().map(part -> part.matrix("mean")).toList();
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
                Matrix rotation = Rotation.between(
                        classMeans(source, shared, Notices.IGNORE),
                        Arrays.stream(shared).mapToObj(means::get).toList());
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
