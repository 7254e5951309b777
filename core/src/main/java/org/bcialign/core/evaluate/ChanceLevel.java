package org.bcialign.core.evaluate;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bcialign.core.model.Prediction;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/**
 * The score that a decoder which knows nothing passes one time in twenty.
 *
 * @param classCounts the independent trials of each class that has any
 */
public record ChanceLevel(List<Integer> classCounts) {
    public static final ChanceLevel UNKNOWN = new ChanceLevel(List.of());

    private static final double QUANTILE = 0.95;
    private static final double NORMAL_QUANTILE = 1.6448536269514722;

    static ChanceLevel of(List<Prediction> scored) {
        return new ChanceLevel(List.copyOf(scored.stream()
                .collect(Collectors.groupingBy(p -> p.cue().label(), TreeMap::new, Collectors.summingInt(p -> 1)))
                .values()));
    }

    /** For the mean score of several sessions of one subject, whose trials add up. */
    public static double of(List<ChanceLevel> sessions, Measure measure) {
        List<ChanceLevel> known =
                sessions.stream().filter(each -> each.classCounts.size() > 1).toList();
        if (known.isEmpty()) {
            return Double.NaN;
        }
        if (measure == Measure.ACCURACY) {
            // The best guess is always the most common class.
            int trials = known.stream().mapToInt(ChanceLevel::trials).sum();
            double common = known.stream().mapToInt(ChanceLevel::largestClass).sum();
            return new BinomialDistribution(trials, common / trials).inverseCumulativeProbability(QUANTILE)
                    / (double) trials;
        }
        double mean = known.stream().mapToDouble(each -> each.mean(measure)).sum();
        double variance =
                known.stream().mapToDouble(each -> each.variance(measure)).sum();
        return Math.min(1, (mean + NORMAL_QUANTILE * Math.sqrt(variance)) / known.size());
    }

    /** Whether a score fails to pass a level. Both are means, so equal ones may differ in their last bits. */
    public static boolean explains(double score, double level) {
        return score <= level + 1e-12;
    }

    private int trials() {
        return classCounts.stream().mapToInt(count -> count).sum();
    }

    private int largestClass() {
        return classCounts.stream().mapToInt(count -> count).max().orElseThrow();
    }

    private double mean(Measure measure) {
        return measure == Measure.KAPPA ? 0 : measure == Measure.AUC ? 0.5 : 1.0 / classCounts.size();
    }

    private double variance(Measure measure) {
        double trials = trials();
        double classes = classCounts.size();
        if (measure == Measure.AUC) {
            // Mann and Whitney's, for each class against the rest.
            return classCounts.stream()
                            .mapToDouble(count -> (trials + 1) / (12 * count * (trials - count)))
                            .sum()
                    / classes;
        }
        if (measure == Measure.KAPPA) {
            return 1 / (trials * (classes - 1));
        }
        return classCounts.stream().mapToDouble(count -> (classes - 1) / count).sum() / Math.pow(classes, 4);
    }
}
