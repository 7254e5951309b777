package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/**
 * A linear classifier that a new person's labelled trials correct, by logistic regression with a prior around its weights.
 *
 * <p>The classifier can also mislead. So that fit is averaged with one on the person's trials alone, each by its
 * posterior probability, of which {@code trust} is the first one's prior.
 */
public final class PersonalisedModel implements CorrectableStep {
    /** How far a person's weights may differ, relative to the features' total variance. */
    public static final Option PERSON = Option.number("person", 1, 0, 1e3);

    public static final Option TRUST = Option.number("trust", 0.9, 0, 1);

    /** How much more the weights may vary when they are the whole decoder, and not a correction to one. */
    private static final double ALONE = 8;

    private final State state;
    private final Options options;
    private final LinearModel general;

    public PersonalisedModel(State state, Options options) {
        this.state = state;
        this.options = options;
        general = LinearModel.fromState(state);
    }

    /** The state of a model that was fitted on some features, corrected by the training's person if there is one. */
    public static State stored(LinearModel model, Matrix features, Training training, Options options) {
        State state = model.toState().with("centre", Rows.mean(features)).with("unit", unit(features));
        return SourceFolds.person(training)
                .map(person -> new PersonalisedModel(state, options).correctedBy(person, training.notices()))
                .orElse(state);
    }

    /** One over the features' total variance. */
    static double unit(Matrix features) {
        Matrix centred = Rows.centred(features);
        double variance = centred.dot(centred) / centred.rows();
        return variance > 0 ? 1 / variance : 1;
    }

    @Override
    public Data apply(Data data) {
        return general.apply(data);
    }

    @Override
    public State correctedBy(Domain target, Notices notices) {
        Domain labelled = target.where(label -> label >= 0);
        return labelled.size() == 0 ? state : corrected(labelled);
    }

    /** The threshold stays at the centre, which alignment finds from all trials better than a few labels could. */
    private State corrected(Domain person) {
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
