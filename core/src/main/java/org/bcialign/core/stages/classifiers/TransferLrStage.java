package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.LogisticRegression;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.spi.Data;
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
 *
 * <p>Sources can also mislead. So that fit is averaged with one on the person's trials alone, each by its posterior
 * probability, of which {@code trust} is the first one's prior.
 */
public final class TransferLrStage extends BuiltInStage {
    /** How much more the weights may vary when they are the whole decoder, and not a correction to one. */
    private static final double ALONE = 8;

    public TransferLrStage() {
        super(
                "tlr",
                "Logistic regression on the sources, which the new person's labelled trials then correct",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.number("c", 1, 1e-6, 1e6),
                Option.number("person", 1, 0, 1e3),
                Option.number("trust", 0.9, 0, 1));
    }

    @Override
    public State fit(Training training, Options options) {
        Domain sources = SourceFolds.sourcesAlone(training).pooled();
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
        return SourceFolds.person(training)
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
        int classes = general.weights().rows();
        double variance = options.number("person") * state.number("unit") / 2;
        PersonalFit trials = new PersonalFit(person, classes);
        PersonalFit.Result near = trials.around(general.weights(), variance);
        Matrix weights = near.weights();
        double trust = options.number("trust");
        // Only the sources know a class that has no label yet.
        if (trust < 1 && variance > 0 && SourceFolds.coverAll(List.of(person), classes)) {
            PersonalFit.Result alone = trials.around(Matrix.zeros(classes, weights.columns()), ALONE * variance);
            double logOdds = Math.log(trust / (1 - trust)) + near.logEvidence() - alone.logEvidence();
            weights = weights.plus(1 / (1 + Math.exp(logOdds)), alone.weights().minus(weights));
        }
        Matrix shift = weights.minus(general.weights()).timesTransposed(state.matrix("centre"));
        double[] intercepts = general.intercepts().clone();
        Arrays.setAll(intercepts, k -> intercepts[k] - shift.get(k, 0));
        return state.with("weights", weights).with("intercepts", Matrix.ofRows(intercepts));
    }
}
