package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.learning.Discriminant;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Training;

/** Stepwise linear discriminant analysis, with the thresholds of Krusienski et al. 2006. */
public final class SwldaStage extends LinearStage {
    public SwldaStage() {
        super("swlda", "LDA on features that are chosen step by step, by their significance");
    }

    @Override
    public List<Option> options() {
        return List.of(
                Option.integer("features", 60, 1, 1000),
                Option.number("enter", 0.1, 0, 1),
                Option.number("remove", 0.15, 0, 1));
    }

    @Override
    protected LinearModel train(Training training, Options options) {
        if (options.number("enter") > options.number("remove")) {
            throw new InputException("Option enter may not exceed remove, or a feature would leave as it enters.");
        }
        LabelledFeatures sample = LabelledFeatures.pooled(training);
        int[] chosen =
                Stepwise.select(sample, options.integer("features"), options.number("enter"), options.number("remove"));
        LinearModel narrow = new Discriminant(
                        sample.with(Rows.columns(sample.features(), chosen)).domain(), sample.classes())
                .pooled();
        Matrix weights = Matrix.of(sample.classes(), sample.features().columns(), (k, j) -> {
            int place = Arrays.binarySearch(chosen, j);
            return place < 0 ? 0 : narrow.weights().get(k, place);
        });
        return new LinearModel(weights, narrow.intercepts());
    }
}
