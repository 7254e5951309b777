package org.bcialign.core.align;

import java.util.List;
import java.util.OptionalInt;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The stages that whiten each domain by its own mean covariance. They differ in the mean. */
public abstract class AlignmentStage extends BuiltInStage {
    private final Option mean;

    AlignmentStage(String name, String summary, String... means) {
        super(name, summary);
        mean = Option.choice("mean", means);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.choice("reference", "trials", "rest", "nontarget"), mean);
    }

    @Override
    public boolean isPerDomain(Options options) {
        return options.text("reference").equals("trials");
    }

    @Override
    public boolean usesRest(Options options) {
        return options.text("reference").equals("rest");
    }

    @Override
    public State fit(Training training, Options options) {
        return options.text("reference").equals("nontarget")
                ? State.EMPTY.with("nontarget", ClassCodes.nontarget(training.classes()))
                : State.EMPTY;
    }

    @Override
    public Step load(State state, Options options) {
        OptionalInt label = switch (options.text("reference")) {
            case "rest" -> OptionalInt.of(Domain.REST);
            case "nontarget" -> OptionalInt.of((int) state.number("nontarget"));
            default -> OptionalInt.empty();
        };
        return new Aligner(Centre.named(options.text("mean")), label);
    }

    /** He and Wu 2020. */
    public static final class Ea extends AlignmentStage {
        public Ea() {
            super("ea", "Euclidean alignment: whitens each session by its arithmetic mean covariance", "euclid");
        }
    }

    /** Zanini et al. 2018. */
    public static final class Ra extends AlignmentStage {
        public Ra() {
            super(
                    "ra",
                    "Riemannian alignment: whitens each session by its Riemannian mean covariance",
                    "riemann",
                    "logeuclid");
        }
    }

    /** The name that the pipeline paper gives to Riemannian alignment of trials. */
    public static final class Ps extends AlignmentStage {
        public Ps() {
            super("ps", "Another name for ra", "riemann", "logeuclid");
        }
    }
}
