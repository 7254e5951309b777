package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** Correlation alignment (Sun, Feng and Saenko 2016): gives each source the mean and covariance of the target. */
public final class CoralStage extends BuiltInStage {
    public CoralStage() {
        super(
                "coral",
                "Correlation alignment: gives each source's features the new person's mean and covariance",
                Kind.FEATURES,
                Kind.FEATURES);
    }

    @Override
    public List<Option> options() {
        return List.of(AutoOption.of(Option.number("lambda", 1, 1e-9, 1e6)));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("lambda", "1");
    }

    @Override
    public boolean needsWholeTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        Matrix target = training.target().orElseThrow().features();
        Spread spread = Spread.of(target, options);
        return State.EMPTY
                .with("mean", Rows.mean(target))
                .with("axes", spread.axes().vectors())
                .with("variances", Matrix.ofRows(spread.axes().values()))
                .with("ridge", spread.ridge());
    }

    @Override
    public Step load(State state, Options options) {
        Matrix mean = state.matrix("mean");
        Spread target =
                new Spread(new Eigen(state.matrix("variances").values(), state.matrix("axes")), state.number("ridge"));
        return new Step() {
            @Override
            public Data apply(Data data) {
                return data;
            }

            @Override
            public Domain applyToSource(Domain source) {
                Matrix white = Spread.of(source.features(), options).times(Rows.centred(source.features()), -0.5);
                return source.with(new Features(Rows.shifted(target.times(white, 0.5), 1, mean)));
            }
        };
    }

    /** A covariance of low rank plus a ridge, which is never formed. */
    private record Spread(Eigen axes, double ridge) {
        /**
         * The paper adds the identity to standardised features, so here lambda counts in mean variances. Few trials crowd
         * all their variance into few axes, so auto takes the mean over those; less would whiten the classes away.
         */
        static Spread of(Matrix features, Options options) {
            double freedom = Math.max(1, features.rows() - 1);
            double lambda = AutoOption.number(options, "lambda", Math.max(1, features.columns() / freedom));
            Eigen axes = Rows.axes(Rows.centred(features).times(1 / Math.sqrt(freedom)));
            double level = Arrays.stream(axes.values()).sum() / features.columns();
            return new Spread(axes, level > 0 ? lambda * level : 1);
        }

        /** The rows times a power of this matrix. */
        Matrix times(Matrix rows, double power) {
            double elsewhere = Math.pow(ridge, power);
            Matrix plain = rows.times(elsewhere);
            return axes.values().length == 0
                    ? plain
                    : plain.plus(rows.timesTransposed(axes.vectors())
                            .times(axes.scaledVectors(value -> Math.pow(value + ridge, power) - elsewhere)));
        }
    }
}
