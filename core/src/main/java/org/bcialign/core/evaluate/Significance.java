package org.bcialign.core.evaluate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.hipparchus.stat.inference.TTest;
import org.hipparchus.stat.ranking.NaturalRanking;

/** Two-sided tests on paired differences. Each gives NaN where there are too few, or they do not vary enough. */
public final class Significance {
    private static final int EXACT_UP_TO = 50;
    private static final int DRAWS = 9999;
    private static final Map<Integer, double[]> NORMAL_DISTANCES = new ConcurrentHashMap<>();

    private Significance() {}

    public static double t(double... differences) {
        return varies(differences) ? new TTest().t(0, differences) : Double.NaN;
    }

    public static double pairedT(double... differences) {
        return varies(differences) ? new TTest().tTest(0, differences) : Double.NaN;
    }

    /** The signed-rank test, without the zeros. It is exact up to 50 differences, and beyond that normal with a continuity correction. */
    public static double wilcoxon(double... differences) {
        double[] signed = Arrays.stream(differences).filter(value -> value != 0).toArray();
        if (signed.length == 0) {
            return Double.NaN;
        }
        // The library's own test does not allow for ties, which accuracies often have.
        double[] ranks =
                new NaturalRanking().rank(Arrays.stream(signed).map(Math::abs).toArray());
        if (signed.length > EXACT_UP_TO) {
            double sum = IntStream.range(0, ranks.length)
                    .mapToDouble(i -> Math.copySign(ranks[i], signed[i]))
                    .sum();
            double z = Math.max(0, Math.abs(sum) - 1) / Math.sqrt(StatUtils.sumSq(ranks));
            return 2 * new NormalDistribution().cumulativeProbability(-z);
        }
        int total = signed.length * (signed.length + 1);
        double[] ways = new double[total + 1];
        ways[0] = 1;
        int positive = 0;
        for (int i = 0; i < ranks.length; i++) {
            int doubled = (int) (2 * ranks[i]);
            positive += signed[i] > 0 ? doubled : 0;
            for (int sum = total; sum >= doubled; sum--) {
                ways[sum] += ways[sum - doubled];
            }
        }
        double tail =
                Arrays.stream(ways, 0, Math.min(positive, total - positive) + 1).sum();
        return Math.min(1, 2 * tail / Math.pow(2, signed.length));
    }

    /** Lilliefors's test of normality, against 9,999 seeded normal samples of the same size. */
    public static double lilliefors(double... values) {
        if (values.length < 4 || !varies(values)) {
            return Double.NaN;
        }
        double observed = distanceFromNormal(values);
        double[] simulated = NORMAL_DISTANCES.computeIfAbsent(values.length, size -> {
            Random random = new Random(0);
            return IntStream.range(0, DRAWS)
                    .mapToDouble(draw -> distanceFromNormal(DoubleStream.generate(random::nextGaussian)
                            .limit(size)
                            .toArray()))
                    .toArray();
        });
        return (1.0 + Arrays.stream(simulated).filter(each -> each >= observed).count()) / (1 + DRAWS);
    }

    /** Holm's step-down correction, over the p-values that are not NaN. */
    public static double[] holm(double... p) {
        List<Integer> rising = IntStream.range(0, p.length)
                .filter(i -> !Double.isNaN(p[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList();
        double[] corrected = p.clone();
        double highest = 0;
        for (int rank = 0; rank < rising.size(); rank++) {
            highest = Math.max(highest, Math.min(1, (rising.size() - rank) * p[rising.get(rank)]));
            corrected[rising.get(rank)] = highest;
        }
        return corrected;
    }

    private static double distanceFromNormal(double[] values) {
        return new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new NormalDistribution(), StatUtils.normalize(values));
    }

    private static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value != values[0]);
    }
}
