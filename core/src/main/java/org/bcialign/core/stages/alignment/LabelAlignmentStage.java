package org.bcialign.core.stages.alignment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/** Label alignment (He and Wu 2020): moves each class of each source onto the same class of the target. */
public final class LabelAlignmentStage extends BuiltInStage {
    private static final Recentring EUCLIDEAN = new Recentring(Centre.EUCLID, OptionalInt.empty());

    public LabelAlignmentStage() {
        super("la", "Label alignment: moves each source's class means onto the new person's; ea until those are known");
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
                    .warn("la needs a labelled trial of every class from the new person, so ea took its place.");
            return State.EMPTY.with("classes", List.of());
        }
        training.notices()
                .warn(
                        "la takes the difference between the classes from the new person's labelled trials alone, which"
                                + " suits sources of other classes. If the sources have the same classes, ea usually scores higher.");
        Matrix arithmetic = Means.euclid(Spd.covariances(target.get().data()));
        Support support = Support.ofMean(arithmetic);
        return State.EMPTY
                .with("arithmetic", arithmetic)
                .with(
                        "classes",
                        IntStream.range(0, training.classes().size())
                                .mapToObj(k -> State.EMPTY.with("root", Spd.sqrt(classMean(target.get(), k, support))))
                                .toList());
    }

    @Override
    public Step load(State state, Options options) {
        List<Matrix> roots =
                state.parts("classes").stream().map(part -> part.matrix("root")).toList();
        return roots.isEmpty() ? EUCLIDEAN : new OntoTarget(roots, Support.ofMean(state.matrix("arithmetic")));
    }

    private static Matrix classMean(Domain domain, int wanted, Support support) {
        return Means.logEuclid(support.definite(
                Spd.covariances(domain.where(label -> label == wanted).data())));
    }

    /** The target keeps its own space. Its empty directions are filled, as they are in the class means. */
    private record OntoTarget(List<Matrix> roots, Support support) implements AdaptiveStep {
        @Override
        public Domain applyOffline(Domain target, Notices notices) {
            return target.with(filled(target.data()));
        }

        @Override
        public Domain applyToSource(Domain source, Notices notices) {
            Domain labelled = source.where(label -> label >= 0);
            Support own = Support.of(Spd.covariances(labelled.data()));
            Map<Integer, Whitening> maps = new HashMap<>();
            for (int k : Arrays.stream(labelled.labels()).distinct().toArray()) {
                Matrix map = roots.get(k).times(Spd.inverseSqrt(classMean(labelled, k, own)));
                maps.put(k, new Whitening(map, own, Centre.EUCLID));
            }
            return labelled.with(Data.concat(IntStream.range(0, labelled.size())
                    .mapToObj(i ->
                            maps.get(labelled.labels()[i]).apply(labelled.data().select(i)))
                    .toList()));
        }

        /** Keeps the Euclidean reference up to date, so that a saved state serves with and without labels. */
        @Override
        public Tracker track(Tracking tracking) {
            Tracker reference = EUCLIDEAN.track(tracking);
            return new Tracker() {
                @Override
                public Data next(Data trial, int label, boolean adapt) {
                    reference.next(trial, label, adapt);
                    return filled(trial);
                }

                @Override
                public State save() {
                    return reference.save();
                }

                @Override
                public void resume(State saved) {
                    reference.resume(saved);
                }
            };
        }

        private Data filled(Data data) {
            return data instanceof Covariances covariances
                    ? new Covariances(
                            covariances.matrices().stream().map(support::filled).toList())
                    : data;
        }
    }
}
