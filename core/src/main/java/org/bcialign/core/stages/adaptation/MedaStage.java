package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.learning.Discriminant;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.MarginModel;
import org.bcialign.core.learning.Svm;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/**
 * Manifold embedded distribution alignment (Wang et al. 2018): a kernel classifier on geodesic flow features. The
 * target's labelled trials count among the sources.
 */
public final class MedaStage extends BuiltInStage {
    private static final double PAPER_ETA = 0.1;

    public MedaStage() {
        super(
                "meda",
                "Manifold embedded distribution alignment, a classifier that adapts to all of the new person's trials",
                Kind.FEATURES,
                Kind.DECISIONS);
    }

    @Override
    public List<Option> options() {
        return List.of(
                EmbeddingStage.dimensions(20),
                EmbeddingStage.iterations(10),
                Option.number("lambda", 1, 0, 1e6),
                Option.number("rho", 1, 0, 1e6),
                AutoOption.of(Option.number("eta", PAPER_ETA, 1e-6, 1e6)),
                Option.integer("neighbours", 10, 1, 1000),
                Option.integer("rank", 1000, 1, 10_000),
                Option.choice("separator", "svm", "lda"));
    }

    @Override
    public Map<String, String> formerDefaults() {
        return Map.of("eta", "0.1", "separator", "lda");
    }

    @Override
    public boolean needsWholeTarget(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        LabelledFeatures raw = LabelledFeatures.pooled(training);
        EmbeddingStage.requireSeveralFeatures(raw);
        Matrix unlabelled = raw.unlabelledOf(training);
        Matrix others =
                unlabelled.rows() > 0 ? unlabelled : raw.targetOf(training).features();
        Matrix flow = GeodesicFlow.factor(raw.features(), others, options.integer("dimensions"));
        LabelledFeatures source = raw.with(raw.features().timesTransposed(flow));
        Matrix target = others.timesTransposed(flow);
        Matrix points = Rows.unit(Matrix.stack(List.of(source.features(), target)));
        KernelFactor factor = KernelFactor.of(points, options.integer("rank"));
        // With fewer trials than features, the paper's penalty lets the classifier learn the sources by heart.
        double eta = AutoOption.number(options, "eta", PAPER_ETA * EmbeddingStage.excessOfFeatures(raw));
        LinearModel model = solve(source, target, points, factor.features(), eta, options);
        Matrix margins = model.logits(factor.features());
        return State.EMPTY
                .with("flow", flow)
                .with("pivots", points.selectRows(factor.pivots()))
                .with("weights", factor.onPivots(model.weights()))
                .with("sharpness", MarginModel.sharpness(margins, source));
    }

    @Override
    public Step load(State state, Options options) {
        Matrix flow = state.matrix("flow");
        Matrix pivots = state.matrix("pivots");
        Matrix weights = state.matrix("weights");
        double sharpness = state.number("sharpness");
        return data -> MarginModel.decide(
                KernelFactor.kernel(Rows.unit(((Features) data).vectors().timesTransposed(flow)), pivots)
                        .timesTransposed(weights),
                sharpness);
    }

    /** beta = ((E + lambda M + rho L) K + eta I) \ E Y, as weights on the kernel's factor. */
    private static LinearModel solve(
            LabelledFeatures source, Matrix target, Matrix points, Matrix factor, double eta, Options options) {
        int[] sourceRows = IntStream.range(0, source.size()).toArray();
        int[] targetRows = IntStream.range(source.size(), points.rows()).toArray();
        LabelledFeatures known = source.with(factor.selectRows(sourceRows));
        Matrix unknown = factor.selectRows(targetRows);
        Matrix roughness = new NeighbourGraph(points, options.integer("neighbours"))
                .normalisedRoughness(factor, squared -> Math.max(0, 1 - squared / 2), 1);
        Matrix fixed = Rows.scatter(known.features())
                .plus(options.number("rho"), roughness)
                .plus(eta, Matrix.identity(factor.columns()));
        Matrix classSums = known.jointMeans().times(known.size()).transpose();
        Matrix distances = Rows.squaredDistances(points.selectRows(targetRows), points.selectRows(sourceRows));
        int[] neighbours = IntStream.range(0, target.rows())
                .map(i -> source.labels()[Nearest.smallest(distances.row(i), 1)[0]])
                .toArray();
        double marginal = separability(source.features(), target, options);
        Function<LabelledFeatures, LinearModel> solve = guessed -> {
            double conditional = classSeparability(source, guessed.with(target), options);
            // How far the classes differ between the domains, against the domains as wholes.
            double mu = conditional > 0 ? conditional / (conditional + marginal) : 0;
            Matrix discrepancy = Rows.scatter(Discrepancy.marginal(known, unknown))
                    .times(1 - mu)
                    .plus(mu, Rows.scatter(Discrepancy.conditional(known, guessed)));
            Matrix system =
                    fixed.plus(options.number("lambda") / Discrepancy.norm(known, guessed, 1 - mu, mu), discrepancy);
            return new LinearModel(
                    Kernels.active().solvePositiveDefinite(system, classSums).transpose(),
                    new double[source.classes()]);
        };
        return EmbeddingStage.refined(
                solve.apply(new LabelledFeatures(unknown, neighbours, source.classes())),
                options.integer("iterations") - 1,
                model -> known.guess(unknown, model),
                solve);
    }

    private static double classSeparability(LabelledFeatures source, LabelledFeatures target, Options options) {
        return IntStream.range(0, source.classes())
                .filter(k -> target.counts()[k] > 0)
                .mapToDouble(k -> separability(source.ofClass(k), target.ofClass(k), options))
                .average()
                .orElse(0);
    }

    /** The A-distance, from the training error of a linear classifier between the two sets. */
    private static double separability(Matrix one, Matrix other, Options options) {
        int[] sides = IntStream.range(0, one.rows() + other.rows())
                .map(i -> i < one.rows() ? 0 : 1)
                .toArray();
        LabelledFeatures both = new LabelledFeatures(Matrix.stack(List.of(one, other)), sides, 2);
        LinearModel separator = options.text("separator").equals("svm")
                ? Svm.unweighted(both)
                : new Discriminant(both.domain(), 2).pooled();
        int[] guessed = both.guess(both.features(), separator).labels();
        long wrong = IntStream.range(0, sides.length)
                .filter(i -> guessed[i] != sides[i])
                .count();
        return Math.max(0, 2 * (1 - 2.0 * wrong / sides.length));
    }
}
