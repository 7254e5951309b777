package org.bcialign.core.stages.imagery;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.paradigm.Hands;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.signal.MotorCortex;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * Imagining one hand lowers the mu and beta power over the opposite motor cortex (Pfurtscheller and Neuper 1997). Once
 * a session is aligned, the sign of that difference needs no training. The features are the tangent vectors of one or
 * more bands, side by side.
 */
public final class HandsStage extends BuiltInStage {
    static final Option BANDS = Option.of(
            "bands",
            "1",
            "one whole number per band, which is its weight, as in 2+1+2",
            text -> text.matches("[1-9](\\+[1-9]){0,31}"));

    /** Log-odds per unit of asymmetry. It sets how sure the probabilities are, and changes no decision. */
    private static final double SLOPE = 3;

    public HandsStage() {
        super("hands", "Left against right hand, by the side whose power falls", Kind.FEATURES, Kind.DECISIONS);
    }

    static Option sites(String fallback) {
        return Option.of("sites", fallback, "each channel's electrode, as in c3+cz+c4", text -> !text.isEmpty());
    }

    @Override
    public List<Option> options() {
        return List.of(sites("c3+cz+c4"), BANDS);
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        return rule(training.classes(), options).toState();
    }

    @Override
    public Step load(State state, Options options) {
        LinearModel model = LinearModel.fromState(state);
        return data -> {
            requireFit(model, ((Features) data).vectors());
            return model.apply(data);
        };
    }

    static LinearModel rule(List<String> classes, Options options) {
        int right = Hands.right(classes);
        Matrix asymmetry = Matrix.ofRows(TangentPatterns.vector(
                MotorCortex.asymmetry(List.of(options.text("sites").split("\\+", -1)))));
        double[] bands = bands(options);
        double scale = SLOPE / 2 / Arrays.stream(bands).sum();
        int width = asymmetry.columns();
        return new LinearModel(
                Matrix.of(
                        2,
                        bands.length * width,
                        (k, j) -> (k == right ? scale : -scale) * bands[j / width] * asymmetry.get(0, j % width)),
                new double[2]);
    }

    static double[] bands(Options options) {
        return Arrays.stream(options.text(BANDS.name()).split("\\+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static void requireFit(LinearModel rule, Matrix features) {
        if (features.columns() != rule.weights().columns()) {
            throw new InputException("sites= and bands= make " + rule.weights().columns() + " features, but there are "
                    + features.columns() + ". Name one electrode per channel, and give one weight per band.");
        }
    }
}
