package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.LogisticRegression;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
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
    public TransferLrStage() {
        super(
                "tlr",
                "Logistic regression on the sources, which the new person's labelled trials then correct",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.number("c", 1, 1e-6, 1e6), PersonalisedModel.PERSON, PersonalisedModel.TRUST);
    }

    @Override
    public State fit(Training training, Options options) {
        Domain sources = SourceFolds.sourcesAlone(training).pooled();
        double[] costs = new double[sources.size()];
        Arrays.fill(costs, options.number("c") * PersonalisedModel.unit(sources.features()));
        LinearModel model = LogisticRegression.fit(
                sources.features(), sources.labels(), training.classes().size(), costs, training.notices());
        return PersonalisedModel.stored(model, sources.features(), training, options);
    }

    @Override
    public Step load(State state, Options options) {
        return new PersonalisedModel(state, options);
    }
}
