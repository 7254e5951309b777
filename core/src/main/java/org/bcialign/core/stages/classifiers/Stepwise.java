package org.bcialign.core.stages.classifiers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;
import org.hipparchus.distribution.continuous.FDistribution;

/** Adds and removes features by the partial F-test of Wilks's lambda, which for two classes is stepwise regression's. */
final class Stepwise {
    /** Of a feature's own variance: with less left over, it only repeats those already chosen. */
    private static final double REDUNDANT = 1e-8;

    private final LabelledFeatures sample;
    private final Residuals within;
    private final Residuals total;
    private final List<Integer> chosen = new ArrayList<>();

    private Stepwise(LabelledFeatures sample) {
        this.sample = sample;
        within = new Residuals(sample.within());
        total = new Residuals(Rows.centred(sample.features()));
    }

    /** At least the best feature, ascending. */
    static int[] select(LabelledFeatures sample, int most, double enter, double remove) {
        Stepwise search = new Stepwise(sample);
        int limit = Math.max(1, Math.min(most, sample.size() - sample.classes() - 1));
        // Rounding at a threshold could make a feature enter and leave for ever.
        for (int step = 0; step < 10 * limit && search.chosen.size() < limit && search.add(enter); step++) {
            boolean removed = true;
            while (removed) {
                removed = search.chosen.size() > 1 && search.drop(remove);
            }
        }
        return search.chosen.isEmpty()
                ? new int[] {0}
                : search.chosen.stream().mapToInt(j -> j).sorted().toArray();
    }

    private boolean add(double threshold) {
        Parallel.checkCancelled();
        double[] unexplained = within.leftOver(chosen);
        double[] all = total.leftOver(chosen);
        double[] lambdas = IntStream.range(0, all.length)
                .mapToDouble(j -> unexplained[j] > REDUNDANT * within.own[j] ? unexplained[j] / all[j] : 1)
                .toArray();
        int best = Nearest.smallest(lambdas, 1)[0];
        return lambdas[best] < 1
                && (chosen.isEmpty() || p(lambdas[best], chosen.size()) < threshold)
                && chosen.add(best);
    }

    private boolean drop(double threshold) {
        Matrix inverseWithin = within.inverse(chosen);
        Matrix inverseTotal = total.inverse(chosen);
        double[] negated = IntStream.range(0, chosen.size())
                .mapToDouble(i -> -inverseTotal.get(i, i) / inverseWithin.get(i, i))
                .toArray();
        int worst = Nearest.smallest(negated, 1)[0];
        boolean weak = p(-negated[worst], chosen.size() - 1) > threshold;
        if (weak) {
            chosen.remove(worst);
        }
        return weak;
    }

    private double p(double lambda, int others) {
        double between = sample.classes() - 1;
        double freedom = sample.size() - sample.classes() - others;
        return 1 - new FDistribution(between, freedom).cumulativeProbability((1 / lambda - 1) * freedom / between);
    }

    /** A scatter matrix, of which only the rows of the chosen features are ever computed. */
    private static final class Residuals {
        private final Matrix columns;
        private final double[] own;
        private final Map<Integer, Matrix> rows = new HashMap<>();

        Residuals(Matrix centred) {
            columns = centred.transpose();
            own = Rows.squaredLengths(columns);
        }

        /** Each feature's sum of squares after regression on the chosen ones. */
        double[] leftOver(List<Integer> chosen) {
            double[] left = own.clone();
            if (!chosen.isEmpty()) {
                Matrix cross = cross(chosen);
                Matrix solved = inverse(chosen).times(cross);
                for (int i = 0; i < cross.values().length; i++) {
                    left[i % left.length] -= cross.values()[i] * solved.values()[i];
                }
                chosen.forEach(j -> left[j] = 0);
            }
            return left;
        }

        Matrix inverse(List<Integer> chosen) {
            Matrix square =
                    Rows.columns(cross(chosen), chosen.stream().mapToInt(j -> j).toArray());
            return Kernels.active().solvePositiveDefinite(square, Matrix.identity(chosen.size()));
        }

        private Matrix cross(List<Integer> chosen) {
            return Matrix.stack(chosen.stream()
                    .map(feature -> rows.computeIfAbsent(
                            feature, j -> columns.selectRows(j).timesTransposed(columns)))
                    .toList());
        }
    }
}
