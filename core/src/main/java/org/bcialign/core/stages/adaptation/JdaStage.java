package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.Svm;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;

/** Joint distribution adaptation (Long et al. 2013). The target's labelled trials count among the sources. */
public final class JdaStage extends EmbeddingStage {
    private static final int PAPER_DIMENSIONS = 100;
    /** Each dimension is whitened. With nearly as many as trials, all trials end up equally far apart. */
    private static final int TRIALS_PER_DIMENSION = 5;

    public JdaStage() {
        super("jda", "Joint distribution adaptation: one projection that matches the domains' means and class means");
    }

    @Override
    public List<Option> options() {
        return List.of(
                AutoOption.of(dimensions(PAPER_DIMENSIONS)), iterations(10), Option.number("lambda", 0.1, 1e-6, 1e6));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("dimensions", "100");
    }

    @Override
    Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
        requireSeveralFeatures(source);
        LabelledFeatures all = source.plus(labelled);
        LabelledFeatures known = all.with(Rows.unit(all.features()));
        Matrix unknown = Rows.unit(unlabelled.rows() > 0 ? unlabelled : labelled.features());
        Matrix everything = Matrix.stack(List.of(known.features(), unknown));
        int supported = Math.max(source.classes(), everything.rows() / TRIALS_PER_DIMENSION);
        int dimensions = (int) AutoOption.number(options, "dimensions", Math.min(PAPER_DIMENSIONS, supported));
        SharedSubspace space = new SharedSubspace(
                Matrix.identity(1).times(options.number("lambda")), everything, everything.selectRows());
        Matrix gain = space.rows(0, SharedSubspace.condensed(Rows.centred(everything)));
        Matrix marginal = Discrepancy.marginal(known, unknown);
        double whole = Discrepancy.marginalNorm(known, unknown.rows());
        Function<LabelledFeatures, Embedding> solve = guessed -> {
            Matrix shift = space.rows(0, Matrix.stack(List.of(marginal, Discrepancy.conditional(known, guessed))));
            double norm = guessed.size() == 0 ? whole : Discrepancy.norm(known, guessed, 1, 1);
            Matrix projection = space.solve(Rows.scatter(shift).times(1 / norm), gain, dimensions)
                    .projections()
                    .get(0);
            return new Embedding(projection, projection, projection, true);
        };
        return refined(
                solve.apply(known.select()),
                options.integer("iterations") - 1,
                embedding -> embedding.guess(known, known.select(), unknown, Svm::usual),
                solve);
    }
}
