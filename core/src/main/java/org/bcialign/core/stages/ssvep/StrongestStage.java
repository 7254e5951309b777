package org.bcialign.core.stages.ssvep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.SoftmaxSolver;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.signal.Flicker;
import org.bcialign.core.stages.classifiers.PersonalisedModel;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Domain;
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
 * Chooses the light with the highest score, or rest if none reaches a threshold. The logits are the scores times a
 * slope, and for rest the threshold times that slope.
 *
 * <p>With {@code learn=true} the sources set those two numbers and nothing else: which light a person answers best does
 * not carry over to the next person.
 */
public final class StrongestStage extends BuiltInStage {
    /** The prior variance of the slope and of rest's logit, around the options' values. */
    private static final double VARIANCE = 0.25;

    /** Of the option's slope. Sources that give less tell too little about the threshold. */
    private static final double LEAST_SLOPE = 0.3;

    public StrongestStage() {
        super(
                "strongest",
                "SSVEP: the light with the highest score, or rest if all are low",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Flicker.OPTION,
                Option.number("slope", 1.6, 1e-3, 1e3),
                Option.number("threshold", 1.5, -1e3, 1e3),
                Option.choice("learn", "false", "true"),
                PersonalisedModel.PERSON,
                PersonalisedModel.TRUST);
    }

    @Override
    public boolean isPerDomain(Options options) {
        return options.text("learn").equals("false");
    }

    @Override
    public State fit(Training training, Options options) {
        List<Double> frequencies = Flicker.of(options);
        if (frequencies.size() != training.classes().size()) {
            throw new InputException("hz= needs one entry for each of the classes " + Text.list(training.classes())
                    + ", with rest for a class that has no light.");
        }
        Matrix usual = Matrix.ofRows(
                new double[] {options.number("slope"), options.number("slope") * options.number("threshold")});
        if (isPerDomain(options)) {
            return model(frequencies, usual).toState();
        }
        Domain sources = SourceFolds.sourcesAlone(training).pooled();
        requireFit(frequencies, sources.features());
        Matrix learnt = learn(frequencies, usual, sources);
        if (learnt.get(0, 0) < LEAST_SLOPE * usual.get(0, 0)) {
            training.notices()
                    .warn("In the sources, a class hardly raises the score at its own frequency, so they were not used."
                            + " Check frequencies: against classes:, and the window.");
            learnt = usual;
        }
        return PersonalisedModel.stored(model(frequencies, learnt), sources.features(), training, options);
    }

    @Override
    public Step load(State state, Options options) {
        if (!isPerDomain(options)) {
            return new PersonalisedModel(state, options);
        }
        LinearModel model = LinearModel.fromState(state);
        List<Double> frequencies = Flicker.of(options);
        return data -> {
            requireFit(frequencies, ((Features) data).vectors());
            return model.apply(data);
        };
    }

    private static void requireFit(List<Double> frequencies, Matrix features) {
        if (features.columns() != Flicker.lights(frequencies).size()) {
            throw new InputException("strongest needs one score per light, but gets " + features.columns() + " for "
                    + Text.count(Flicker.lights(frequencies).size(), "light")
                    + ". Put cca, fbcca or background before it.");
        }
    }

    /** From the slope and rest's logit, as a row. */
    private static LinearModel model(List<Double> frequencies, Matrix parameters) {
        int[] lit = IntStream.range(0, frequencies.size())
                .filter(k -> frequencies.get(k) > 0)
                .toArray();
        return new LinearModel(
                Matrix.of(frequencies.size(), lit.length, (k, light) -> lit[light] == k ? parameters.get(0, 0) : 0),
                frequencies.stream()
                        .mapToDouble(hertz -> hertz > 0 ? 0 : parameters.get(0, 1))
                        .toArray());
    }

    /** Every class counts alike, as a new person need not rest as often as the sources did. */
    private static Matrix learn(List<Double> frequencies, Matrix usual, Domain sources) {
        double[] shares = Statistics.columnMeans(Rows.indicators(sources.labels(), frequencies.size()));
        double[] costs = Arrays.stream(sources.labels())
                .mapToDouble(label -> VARIANCE / (shares.length * shares[label]))
                .toArray();
        SoftmaxSolver.Logits logits = new SoftmaxSolver.Logits() {
            @Override
            public Matrix at(Matrix change) {
                return along(change, usual.plus(change));
            }

            @Override
            public Matrix along(Matrix change, Matrix direction) {
                return model(frequencies, direction).logits(sources.features());
            }

            @Override
            public Matrix gradient(Matrix change, Matrix errors) {
                Matrix byTrial = errors.transpose();
                return Matrix.of(
                        1,
                        2,
                        (unused, j) ->
                                along(change, Matrix.identity(2).selectRows(j)).dot(byTrial));
            }

            @Override
            public Matrix penalty(Matrix change) {
                return change;
            }
        };
        return usual.plus(SoftmaxSolver.solve(logits, Matrix.zeros(1, 2), sources.labels(), costs)
                .parameters());
    }
}
