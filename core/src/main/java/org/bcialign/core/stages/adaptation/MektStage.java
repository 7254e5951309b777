package org.bcialign.core.stages.adaptation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.pipeline.AutoOption;
import org.bcialign.core.pipeline.TargetLabels;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Training;

/** Manifold embedded knowledge transfer. The options have the names that Zhang and Wu 2020 give them. */
public abstract class MektStage extends EmbeddingStage {
    /** Added to the diagonal by the authors' code. Without it sMEKT has no unique solution. */
    private static final double RIDGE = 1e-3;

    private static final Option ALPHA = Option.number("alpha", 0.01, 1e-9, 1e6);

    MektStage(String name, String summary) {
        super(name, summary);
    }

    @Override
    public List<Option> options() {
        return List.of(
                dimensions(10),
                iterations(5),
                ALPHA,
                Option.number("beta", 0.1, 0, 1e6),
                Option.number("rho", 20, 1e-6, 1e6),
                Option.integer("neighbours", 10, 1, 1000));
    }

    private static SharedSubspace subspace(Matrix coupling, LabelledFeatures source, Matrix target, Options options) {
        return new SharedSubspace(
                coupling,
                Matrix.stack(List.of(source.means(), target)),
                source.within().times(Math.sqrt(options.number("alpha"))));
    }

    private static Matrix gain(SharedSubspace space, Matrix between, Matrix target) {
        return Matrix.stack(
                List.of(space.rows(0, between), space.rows(1, SharedSubspace.condensed(Rows.centred(target)))));
    }

    /** As the authors' code has it, which made the published figures. */
    private static Embedding withoutLabels(LabelledFeatures source, Matrix target, Options options) {
        double rho = options.number("rho");
        Matrix coupling = new Matrix(2, 2, new double[] {rho + RIDGE, -rho, -rho, 2 * rho + RIDGE});
        SharedSubspace space = subspace(coupling, source, target, options);
        Matrix gain = gain(space, source.between().times(Math.sqrt(options.number("alpha"))), target);
        Matrix locality = new NeighbourGraph(target, options.integer("neighbours"))
                .roughness(space.rows(1, target), squared -> Math.exp(-squared / 2))
                .times(options.number("beta"));
        Function<LabelledFeatures, Embedding> solve = guessed -> {
            Matrix shift = space.rows(0, source.jointMeans()).minus(space.rows(1, guessed.jointMeans()));
            List<Matrix> p = space.solve(locality.plus(Rows.scatter(shift)), gain, options.integer("dimensions"))
                    .projections();
            return new Embedding(p.get(0), p.get(1), p.get(1), false);
        };
        // The code's first two iterations both run without guesses.
        return refined(
                        solve.apply(source.select()),
                        options.integer("iterations") - 2,
                        embedding -> embedding.guess(source, source.select(), target, CorrelationLda::fit),
                        solve)
                .times(Math.sqrt(target.rows()));
    }

    /** Zhang and Wu 2020. The projections use no label of the target. */
    public static final class Unsupervised extends MektStage {
        public Unsupervised() {
            super("mekt", "Manifold embedded knowledge transfer: projects tangent vectors into a shared space");
        }

        @Override
        Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
            return withoutLabels(source, Matrix.stack(List.of(labelled.features(), unlabelled)), options);
        }
    }

    /** Xu et al. 2022, equations 22 to 25. The between-class scatter allows one dimension fewer than classes. */
    public static final class Supervised extends MektStage {
        public Supervised() {
            super("smekt", "Supervised MEKT, from the new person's labelled trials");
        }

        @Override
        public List<Option> options() {
            return List.of(dimensions(10), ALPHA, AutoOption.of(Option.number("tradeoff", 0.5, 0, 1)));
        }

        @Override
        public Map<String, String> formerDefaults() {
            return Map.of("tradeoff", "0.5");
        }

        @Override
        public boolean needsWholeTarget(Options options) {
            return false;
        }

        @Override
        public boolean learnsFromTarget(Options options) {
            return true;
        }

        @Override
        public State fit(Training training, Options options) {
            TargetLabels.warnIfNone(training, name(), "learns from the sources alone until it gets some");
            return super.fit(training, options);
        }

        @Override
        Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
            SharedSubspace space = subspace(Matrix.identity(2).times(RIDGE), source, labelled.means(), options);
            Matrix shift = space.rows(0, source.jointMeans()).minus(space.rows(1, labelled.jointMeans()));
            List<Matrix> p = space.solve(
                            Rows.scatter(shift), space.rows(0, source.between()), options.integer("dimensions"))
                    .projections();
            Matrix own = labelled.size() == 0 ? p.get(0) : p.get(1);
            // Equation 25 takes half of each. Among many features, a few trials' projection is mostly noise.
            double tradeoff = AutoOption.number(options, "tradeoff", 0.5 / excessOfFeatures(source));
            return new Embedding(p.get(0), own, p.get(0).times(1 - tradeoff).plus(tradeoff, own), false)
                    .times(Math.sqrt(source.size()));
        }
    }

    /** Xu et al. 2022, equations 28 to 31. The blocks are the source, the whole target and its labelled trials. */
    public static final class SemiSupervised extends MektStage {
        public SemiSupervised() {
            super("ssmekt", "Semi-supervised MEKT, from the new person's labelled and unlabelled trials");
        }

        @Override
        public List<Option> options() {
            return Stream.concat(super.options().stream(), Stream.of(Option.choice("variant", "mekt", "paper")))
                    .toList();
        }

        @Override
        public Map<String, String> formerDefaults() {
            return Map.of("variant", "paper");
        }

        @Override
        public State fit(Training training, Options options) {
            TargetLabels.warnIfNone(
                    training,
                    name(),
                    asPrinted(options) ? "can score below chance. Use mekt without labelled trials" : "runs as mekt");
            return super.fit(training, options);
        }

        /**
         * The paper prints the between-class scatter without the weight alpha that MEKT's code gives it. One dimension
         * then fits the source alone, and the target's classes can come out swapped.
         */
        private static boolean asPrinted(Options options) {
            return options.text("variant").equals("paper");
        }

        @Override
        Embedding embed(LabelledFeatures source, LabelledFeatures labelled, Matrix unlabelled, Options options) {
            Matrix target = Matrix.stack(List.of(labelled.features(), unlabelled));
            if (labelled.size() == 0 && !asPrinted(options)) {
                return withoutLabels(source, target, options);
            }
            Matrix coupling =
                    new Matrix(3, 3, new double[] {1, -1, 0, -1, 3, -1, 0, -1, 1}).times(options.number("rho"));
            SharedSubspace space = subspace(coupling, source, target, options);
            Matrix gain = gain(
                    space, source.between().times(asPrinted(options) ? 1 : Math.sqrt(options.number("alpha"))), target);
            NeighbourGraph graph = new NeighbourGraph(target, options.integer("neighbours"));
            // A common factor leaves the normalised Laplacian as it is, and keeps the weights from underflowing.
            double shortest = graph.shortest();
            Matrix locality = graph.normalisedRoughness(
                            space.rows(1, target), squared -> Math.exp((shortest - squared) / 2), 0)
                    .times(options.number("beta"));
            Matrix known = space.rows(0, source.jointMeans()).plus(space.rows(2, labelled.jointMeans()));
            Function<LabelledFeatures, Embedding> solve = guessed -> {
                Matrix shift = known.minus(space.rows(1, guessed.jointMeans()));
                List<Matrix> p = space.solve(locality.plus(Rows.scatter(shift)), gain, options.integer("dimensions"))
                        .projections();
                return new Embedding(p.get(0), p.get(2), p.get(1).plus(p.get(2)).times(0.5), false);
            };
            return refined(
                            solve.apply(source.select()),
                            options.integer("iterations") - 1,
                            embedding -> embedding.guess(source, labelled, unlabelled, CorrelationLda::fit),
                            solve)
                    .times(Math.sqrt(target.rows()));
        }
    }
}
