package org.bcialign.core.stages.classifiers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.learning.MarginModel;
import org.bcialign.core.learning.Svm;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Training;

/** The stages that fit linear support vector machines. */
public abstract class SvmStage extends BuiltInStage {
    SvmStage(String name, String summary) {
        super(name, summary, Kind.FEATURES, Kind.DECISIONS);
    }

    abstract LinearModel train(LabelledFeatures sample, Options options, long seed);

    @Override
    public State fit(Training training, Options options) {
        LabelledFeatures sample = LabelledFeatures.pooled(training);
        return MarginModel.calibrated(train(sample, options, training.seed()), sample)
                .toState();
    }

    @Override
    public Step load(State state, Options options) {
        return MarginModel.fromState(state);
    }

    private static Option cost(String fallback) {
        Option number = Option.number("c", 1, 1e-6, 1e6);
        return Option.of("c", fallback, "auto or " + number.allowed(), c -> c.equals("auto") || number.accepts(c));
    }

    /** Deals each class's trials, in the given order, into equal runs, and gives each trial's run. */
    private static int[] runs(LabelledFeatures sample, List<Integer> order, int count) {
        int[] totals = sample.counts();
        int[] seen = new int[sample.classes()];
        int[] runs = new int[sample.size()];
        for (int trial : order) {
            int label = sample.labels()[trial];
            runs[trial] = (int) ((long) seen[label]++ * count / totals[label]);
        }
        return runs;
    }

    private static LabelledFeatures where(LabelledFeatures sample, IntPredicate trial) {
        return sample.select(IntStream.range(0, sample.size()).filter(trial).toArray());
    }

    /** One minus the balanced accuracy. */
    private static double error(LinearModel model, LabelledFeatures held) {
        int[] counts = held.counts();
        int[] guessed = held.guess(held.features(), model).labels();
        return IntStream.range(0, held.size())
                .filter(i -> guessed[i] != held.labels()[i])
                .mapToDouble(i -> 1.0 / counts[held.labels()[i]] / counts.length)
                .sum();
    }

    private static int rarest(LabelledFeatures sample) {
        return Arrays.stream(sample.counts()).min().orElseThrow();
    }

    /** One machine, as in He and Wu 2020. */
    public static final class Single extends SvmStage {
        private static final int FOLDS = 5;
        private static final double[] COSTS = {0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32};

        public Single() {
            super("svm", "Linear support vector machine, with classes of equal weight");
        }

        @Override
        public List<Option> options() {
            return List.of(cost("1"));
        }

        @Override
        LinearModel train(LabelledFeatures sample, Options options, long seed) {
            return new Svm(sample).fit(options.text("c").equals("auto") ? search(sample, seed) : options.number("c"));
        }

        private static double search(LabelledFeatures sample, long seed) {
            int folds = Math.min(FOLDS, rarest(sample));
            if (folds < 2) {
                return 1;
            }
            List<Integer> order =
                    IntStream.range(0, sample.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(order, new Random(seed));
            int[] foldOf = runs(sample, order, folds);
            List<double[]> errors =
                    Parallel.map(IntStream.range(0, folds).boxed().toList(), fold -> {
                        Svm machine = new Svm(where(sample, i -> foldOf[i] != fold));
                        LabelledFeatures held = where(sample, i -> foldOf[i] == fold);
                        return Arrays.stream(COSTS)
                                .map(c -> error(machine.fit(c), held))
                                .toArray();
                    });
            double[] mean = Statistics.columnMeans(Matrix.ofRows(errors.toArray(double[][]::new)));
            return COSTS[Nearest.smallest(mean, 1)[0]];
        }
    }

    /** Rakotomamonjy and Guigue 2008, without their choice of channels: the mean of machines on successive parts. */
    public static final class Ensemble extends SvmStage {
        private static final int LEAST_PER_CLASS = 5;
        private static final double[] COSTS = {0.01, 0.05, 0.1, 0.5, 1};

        public Ensemble() {
            super("esvm", "The mean of linear support vector machines, each from one part of the training set");
        }

        @Override
        public List<Option> options() {
            return List.of(Option.integer("members", 17, 1, 1000), cost("auto"));
        }

        @Override
        LinearModel train(LabelledFeatures raw, Options options, long seed) {
            Matrix scale = Rows.inverseDeviations(Rows.centred(raw.features()));
            LabelledFeatures sample = raw.with(Rows.weighted(raw.features(), scale));
            int count = Math.max(1, Math.min(options.integer("members"), rarest(sample) / LEAST_PER_CLASS));
            int[] partOf =
                    runs(sample, IntStream.range(0, sample.size()).boxed().toList(), count);
            double[] costs = options.text("c").equals("auto") ? COSTS : new double[] {options.number("c")};
            List<LinearModel> members =
                    Parallel.map(IntStream.range(0, count).boxed().toList(), part -> {
                        Svm machine = new Svm(where(sample, i -> partOf[i] == part));
                        LabelledFeatures held = where(sample, i -> partOf[i] != part);
                        return Arrays.stream(costs)
                                .mapToObj(machine::fit)
                                .min(Comparator.comparingDouble(model -> error(model, held)))
                                .orElseThrow();
                    });
            return new LinearModel(
                    Rows.weighted(
                            Means.euclid(
                                    members.stream().map(LinearModel::weights).toList()),
                            scale),
                    Statistics.columnMeans(Matrix.ofRows(
                            members.stream().map(LinearModel::intercepts).toArray(double[][]::new))));
        }
    }
}
