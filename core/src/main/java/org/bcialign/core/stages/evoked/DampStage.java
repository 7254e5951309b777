package org.bcialign.core.stages.evoked;

import java.util.List;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Averages trials down to a low rate, and turns down whatever is unusually loud in each. */
public final class DampStage extends BuiltInStage {
    public DampStage() {
        super(
                "damp",
                "Averages trials down to about 20 Hz, and turns down blinks and other loud parts of each; for ERPs",
                Kind.TRIALS,
                Kind.TRIALS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.number("rate", 20, 1, 1000));
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        return State.EMPTY;
    }

    @Override
    public Step load(State state, Options options) {
        return new Damping(options.number("rate"));
    }
}
