package org.bcialign.core.auto;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.classify.LinearModel;
import org.bcialign.core.classify.LogisticRegression;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * Logistic regression on two levels: the sources' weights are drawn toward zero, and a person's toward the sources'.
 *
 * <p>Pooling would let thousands of source trials drown a person's few. Here those decide in the end, however many
 * sources there are. Both penalties are relative to the features' total variance, so one setting suits any number of
 * features.
 */
public final class TransferLrStage extends BuiltInStage {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_STEPS = 20_000;

    public TransferLrStage() {
        super(
                "tlr",
                "Logistic regression on the sources, which the new person's labelled trials then correct",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.number("c", 1, 1e-6, 1e6), Option.number("person", 1, 0, 1e3));
    }

    @Override
    public State fit(Training training, Options options) {
        Domain sources = Folds.sourcesAlone(training).pooled();
        Matrix centre = Matrix.ofRows(Statistics.columnMeans(sources.features()));
        Matrix centred = Rows.centred(sources.features());
        double variance = centred.dot(centred) / centred.rows();
        double unit = variance > 0 ? 1 / variance : 1;
        double[] costs = new double[sources.size()];
        Arrays.fill(costs, options.number("c") * unit);
        State state = LogisticRegression.fit(
                        sources.features(), sources.labels(), training.classes().size(), costs, training.notices())
                .toState()
                .with("centre", centre)
                .with("unit", unit);
        return Folds.person(training)
                .map(person -> corrected(state, person, options))
                .orElse(state);
    }

    @Override
    public Step load(State state, Options options) {
        LinearModel model = LinearModel.fromState(state);
        return new CorrectableStep() {
            @Override
            public Data apply(Data data) {
                return model.apply(data);
            }

            @Override
            public State correctedBy(Domain target, Notices notices) {
                Domain labelled = target.where(label -> label >= 0);
                return labelled.size() == 0 ? state : corrected(state, labelled, options);
            }
        };
    }

    /** The threshold stays at the centre, which alignment finds from all trials better than a few labels could. */
    private static State corrected(State state, Domain person, Options options) {
        LinearModel general = LinearModel.fromState(state);
        Matrix features = Rows.centred(person.features());
        Matrix wanted = Rows.indicators(person.labels(), general.weights().rows());
        // The labelled trials may hold the classes in any proportion.
        double[] shares = Statistics.columnMeans(wanted);
        Matrix offsets = Rows.shifted(
                features.timesTransposed(general.weights()),
                Arrays.stream(shares).map(Math::log).toArray());
        Matrix change = correction(features, wanted, offsets, options.number("person") * state.number("unit") / 2);
        Matrix shift = change.timesTransposed(state.matrix("centre"));
        double[] intercepts = general.intercepts().clone();
        Arrays.setAll(intercepts, k -> intercepts[k] - shift.get(k, 0));
        return state.with("weights", general.weights().plus(change)).with("intercepts", Matrix.ofRows(intercepts));
    }

    /** Minimises cost x log-loss + |change|^2 / 2 by Nesterov's method, which a penalty this strong makes quick. */
    private static Matrix correction(Matrix features, Matrix wanted, Matrix offsets, double cost) {
        double steepest = 1 + cost * features.dot(features) / 2;
        double momentum = (Math.sqrt(steepest) - 1) / (Math.sqrt(steepest) + 1);
        Matrix change = Matrix.zeros(wanted.columns(), features.columns());
        Matrix ahead = change;
        for (int step = 0; step < MAX_STEPS; step++) {
            Matrix errors = Decisions.fromLogits(features.timesTransposed(ahead).plus(offsets))
                    .probabilities()
                    .minus(wanted);
            Matrix gradient = ahead.plus(cost, errors.transpose().times(features));
            if (gradient.norm() <= TOLERANCE * ahead.norm()) {
                break;
            }
            Matrix next = ahead.plus(-1 / steepest, gradient);
            ahead = next.plus(momentum, next.minus(change));
            change = next;
        }
        return ahead;
    }
}
