package org.bcialign.core.stages.alignment;

import java.util.List;
import java.util.OptionalInt;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.spi.Aligner;
import org.bcialign.spi.Alignment;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/** The stages that whiten each domain by its own mean covariance. They differ in the mean. */
public abstract class RecentringStage implements Alignment {
    private final String name;
    private final String summary;
    private final Option mean;

    RecentringStage(String name, String summary, String... means) {
        this.name = name;
        this.summary = summary;
        mean = Option.choice("mean", means);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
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
    public Aligner load(State state, Options options) {
        OptionalInt label = switch (options.text("reference")) {
            case "rest" -> OptionalInt.of(Domain.REST);
            case "nontarget" -> OptionalInt.of((int) state.number("nontarget"));
            default -> OptionalInt.empty();
        };
        return new Recentring(Centre.named(options.text("mean")), label);
    }

    /** He and Wu 2020. */
    public static final class Ea extends RecentringStage {
        public Ea() {
            super("ea", "Euclidean alignment: whitens each session by its arithmetic mean covariance", "euclid");
        }
    }

    /** Zanini et al. 2018. */
    public static final class Ra extends RecentringStage {
        public Ra() {
            super(
                    "ra",
                    "Riemannian alignment: whitens each session by its Riemannian mean covariance",
                    "riemann",
                    "logeuclid");
        }
    }

    /** The name that the pipeline paper gives to Riemannian alignment of trials. */
    public static final class Ps extends RecentringStage {
        public Ps() {
            super("ps", "Another name for ra", "riemann", "logeuclid");
        }
    }
}
