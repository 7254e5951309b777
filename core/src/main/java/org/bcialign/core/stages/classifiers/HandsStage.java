package org.bcialign.core.stages.classifiers;

import java.util.List;
import java.util.Set;
import org.bcialign.core.kernel.Triangles;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.signal.MotorCortex;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Imagining one hand lowers the power over the opposite motor cortex. After alignment that needs no training. */
public final class HandsStage extends BuiltInStage {
    public HandsStage() {
        super("hands", "Left against right hand, by the side whose power falls", Kind.FEATURES, Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("sites", "c3+c4", "electrodes joined by '+'", text -> !text.isEmpty()));
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        if (!Set.copyOf(training.classes()).equals(Set.of("left", "right"))) {
            throw new InputException("Without training, only the classes left and right can be told apart.");
        }
        return State.EMPTY.with("right", training.classes().indexOf("right"));
    }

    @Override
    public Step load(State state, Options options) {
        String[] sites = options.text("sites").split("\\+", -1);
        double[] band = Triangles.pack(
                Matrix.of(sites.length, sites.length, (i, j) -> i == j ? MotorCortex.side(sites[i]) : 0));
        int right = (int) state.number("right");
        return data -> {
            Matrix features = ((Features) data).vectors();
            return Decisions.fromLogits(features.timesTransposed(
                    Matrix.of(2, features.columns(), (k, j) -> k == right ? band[j % band.length] : 0)));
        };
    }
}
