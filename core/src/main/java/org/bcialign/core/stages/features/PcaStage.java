package org.bcialign.core.stages.features;

import java.util.List;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The features of He and Wu 2020 for ERPs: standardised, reduced to principal components, and scaled to [0, 1]. */
public final class PcaStage extends BuiltInStage {
    public PcaStage() {
        super(
                "pca",
                "The leading principal components of the standardised features, each scaled to [0, 1]",
                Kind.FEATURES,
                Kind.FEATURES);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.integer("components", 20, 1, 4096));
    }

    @Override
    public State fit(Training training, Options options) {
        Matrix features = training.pooled().features();
        Matrix centred = Rows.centred(features);
        Matrix scale = Rows.inverseDeviations(centred);
        Matrix axes = Rows.leading(Rows.axes(Rows.weighted(centred, scale)), options.integer("components"));
        if (axes.rows() == 0) {
            throw new InputException("No feature varies between trials. Check the recordings, and the stages before.");
        }
        Matrix projection = Rows.weighted(Rows.scaled(axes, Rows.signs(axes)), scale);
        MinMaxScaler range = MinMaxScaler.of(features.timesTransposed(projection));
        return State.EMPTY
                .with("projection", projection)
                .with("least", range.least())
                .with("factors", range.factors());
    }

    @Override
    public Step load(State state, Options options) {
        Matrix projection = state.matrix("projection");
        MinMaxScaler range = new MinMaxScaler(state.matrix("least"), state.matrix("factors"));
        return data -> new Features(range.apply(((Features) data).vectors().timesTransposed(projection)));
    }
}
