package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.Svm;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;

/**
 * Joint geometrical and statistical alignment (Zhang, Li and Ogunbona 2017). The target's labelled trials count among
 * the sources.
 */
public final class JgsaStage extends EmbeddingStage {
    public JgsaStage() {
        super("jgsa", "Joint geometrical and statistical alignment: two coupled projections into a shared space");
    }

    @Override
    public List<Option> options() {
        return List.of(
                dimensions(20),
                iterations(1),
                Option.number("alpha", 1, 1e-6, 1e6),
                Option.number("beta", 0.01, 0, 1e6),
                Option.number("mu", 1, 1e-6, 1e6));
    }

    @Override
    Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
        LabelledFeatures known = source.plus(labelled);
        Matrix unknown = unlabelled.rows() > 0 ? unlabelled : labelled.features();
        double alpha = options.number("alpha");
        double mu = options.number("mu");
        double rootBeta = Math.sqrt(options.number("beta"));
        SharedSubspace space = new SharedSubspace(
                new Matrix(2, 2, new double[] {alpha, -alpha, -alpha, alpha + mu}),
                Matrix.stack(List.of(known.means(), unknown)),
                known.within().times(rootBeta));
        Matrix gain = Matrix.stack(List.of(
                space.rows(0, known.between().times(rootBeta)),
                space.rows(1, SharedSubspace.condensed(Rows.centred(unknown)).times(Math.sqrt(mu)))));
        LabelledFeatures placed = known.with(space.rows(0, known.features()));
        Matrix others = space.rows(1, unknown);
        Function<LabelledFeatures, Embedding> solve = guessed -> {
            Matrix shift = Matrix.stack(List.of(
                    Discrepancy.marginal(placed, others), Discrepancy.conditional(placed, guessed.with(others))));
            SharedSubspace.Solution solution = space.solve(
                    Rows.scatter(shift).times(1 / Discrepancy.marginalNorm(known, unknown.rows())),
                    gain,
                    options.integer("dimensions"));
            // The authors scale each dimension to unit cost, not to unit gain.
            double[] scale = Arrays.stream(solution.gains()).map(Math::sqrt).toArray();
            Matrix own = Rows.scaled(solution.projections().get(0), scale);
            return new Embedding(own, own, Rows.scaled(solution.projections().get(1), scale), false);
        };
        return refined(
                solve.apply(known.guess(unknown, Svm.usual(known))),
                options.integer("iterations") - 1,
                embedding -> embedding.guess(known, known.select(), unknown, Svm::usual),
                solve);
    }
}
