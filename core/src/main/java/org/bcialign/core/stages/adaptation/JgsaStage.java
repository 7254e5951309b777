package org.bcialign.core.stages.adaptation;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.Svm;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;

/**
 * Joint geometrical and statistical alignment (Zhang, Li and Ogunbona 2017). The target's labelled trials count among
 * the sources.
 */
public final class JgsaStage extends EmbeddingStage {
    private static final int PAPER_DIMENSIONS = 20;
    private static final double PAPER_BETA = 0.01;
    /** The label alignment paper stays below this, with up to three classes of eight people on 22 channels. */
    private static final double PAPER_TRIALS_PER_FEATURE = 10;

    public JgsaStage() {
        super("jgsa", "Joint geometrical and statistical alignment: two coupled projections into a shared space");
    }

    @Override
    public List<Option> options() {
        return List.of(
                AutoOption.of(dimensions(PAPER_DIMENSIONS)),
                iterations(1),
                Option.number("alpha", 1, 1e-6, 1e6),
                AutoOption.of(Option.number("beta", PAPER_BETA, 0, 1e6)),
                Option.number("mu", 1, 1e-6, 1e6),
                AutoOption.of(Option.number("scale", 1, 1e-6, 1e6)),
                Option.choice("guesses", "auto", "free", "proportional"));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("dimensions", "20", "beta", "0.01", "scale", "1", "guesses", "free");
    }

    @Override
    Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
        LabelledFeatures known = source.plus(labelled);
        Matrix unknown = unlabelled.rows() > 0 ? unlabelled : labelled.features();
        // The noise of many features lengthens the vectors, until their scatter outweighs what couples the projections.
        double scale = AutoOption.number(options, "scale", 1 / Math.sqrt(excessOfFeatures(known)));
        return solve(
                        known.with(known.features().times(scale)),
                        known.guess(unknown, classifier(known, options)).with(unknown.times(scale)),
                        options)
                .times(scale);
    }

    /**
     * The domains' means and class means can all match only if the classes have the same shares in both. Otherwise the
     * cheapest projections are those that erase the classes. A machine that weighs the classes equally guesses a rare
     * class far too often.
     */
    private static Step classifier(LabelledFeatures training, Options options) {
        IntSummaryStatistics counts = Arrays.stream(training.counts()).summaryStatistics();
        boolean proportional = options.text("guesses").equals("auto")
                ? counts.getMax() > 2 * counts.getMin()
                : options.text("guesses").equals("proportional");
        LinearModel machine = Svm.usual(training);
        return proportional ? new ProportionalGuess(machine, training.counts()) : machine;
    }

    /** The within-class scatter grows with the trials, and would shrink the source's projection against the target's. */
    private static double beta(LabelledFeatures known, Options options) {
        double perFeature = (double) known.size() / known.features().columns();
        return AutoOption.number(options, "beta", PAPER_BETA * Math.min(1, PAPER_TRIALS_PER_FEATURE / perFeature));
    }

    private static Embedding solve(LabelledFeatures known, LabelledFeatures firstGuess, Options options) {
        Matrix unknown = firstGuess.features();
        double alpha = options.number("alpha");
        double mu = options.number("mu");
        double rootBeta = Math.sqrt(beta(known, options));
        // Among many features, the target's leading axes hold less of what tells the classes apart.
        int dimensions = (int) AutoOption.number(options, "dimensions", PAPER_DIMENSIONS * excessOfFeatures(known));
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
                    Rows.scatter(shift).times(1 / Discrepancy.marginalNorm(known, unknown.rows())), gain, dimensions);
            // The authors scale each dimension to unit cost, not to unit gain.
            double[] scale = Arrays.stream(solution.gains()).map(Math::sqrt).toArray();
            Matrix own = Rows.scaled(solution.projections().get(0), scale);
            return new Embedding(own, own, Rows.scaled(solution.projections().get(1), scale), false);
        };
        return refined(
                solve.apply(firstGuess),
                options.integer("iterations") - 1,
                embedding -> embedding.guess(known, known.select(), unknown, training -> classifier(training, options)),
                solve);
    }
}
