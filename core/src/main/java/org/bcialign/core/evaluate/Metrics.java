package org.bcialign.core.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.hipparchus.util.MathArrays;

/**
 * How well some predictions match their labels, as fractions. What cannot be computed is NaN.
 *
 * @param trials those that have both a label and a decision
 * @param auc beyond two classes, the mean of each class against the rest
 * @param kappa Cohen's: the share of the errors expected by chance that were avoided
 * @param chance what guessing would score on those trials
 */
public record Metrics(
        int trials, double accuracy, double balancedAccuracy, double auc, double kappa, ChanceLevel chance) {
    Metrics with(ChanceLevel other) {
        return new Metrics(trials, accuracy, balancedAccuracy, auc, kappa, other);
    }

    public static Metrics of(List<Prediction> predictions) {
        List<Prediction> scored = scored(predictions);
        Map<Integer, List<Prediction>> byClass =
                scored.stream().collect(Collectors.groupingBy(p -> p.cue().label(), TreeMap::new, Collectors.toList()));
        double balanced = byClass.values().stream()
                .mapToDouble(Metrics::accuracy)
                .average()
                .orElse(Double.NaN);
        double auc = Double.NaN;
        if (byClass.size() > 1) {
            auc = scored.get(0).probabilities().length == 2
                    ? auc(scored, 1, Prediction::score)
                    : byClass.keySet().stream()
                            .mapToDouble(k -> auc(scored, k, p -> p.probabilities()[k]))
                            .average()
                            .orElseThrow();
        }
        double accuracy = accuracy(scored);
        double agreement = 0;
        for (Map.Entry<Integer, List<Prediction>> actual : byClass.entrySet()) {
            long chosen = scored.stream()
                    .filter(p -> p.predicted() == actual.getKey())
                    .count();
            agreement += (double) chosen * actual.getValue().size() / scored.size() / scored.size();
        }
        return new Metrics(
                scored.size(),
                accuracy,
                balanced,
                auc,
                (accuracy - agreement) / (1 - agreement),
                ChanceLevel.of(scored));
    }

    static List<Prediction> scored(List<Prediction> predictions) {
        return predictions.stream()
                .filter(p -> p.cue().label() >= 0 && p.flag() == Flag.NONE)
                .toList();
    }

    private static double accuracy(List<Prediction> scored) {
        return scored.stream()
                .mapToDouble(p -> p.predicted() == p.cue().label() ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The share of positive-negative pairs that are in the right order, a tie counting half. */
    private static double auc(List<Prediction> scored, int positive, ToDoubleFunction<Prediction> evidence) {
        double[] values = scored.stream().mapToDouble(evidence).toArray();
        double[] isPositive = scored.stream()
                .mapToDouble(p -> p.cue().label() == positive ? 1 : 0)
                .toArray();
        MathArrays.sortInPlace(values, isPositive);
        double negativesBelow = 0;
        double ordered = 0;
        int from = 0;
        while (from < values.length) {
            int to = from + 1;
            while (to < values.length && values[to] == values[from]) {
                to++;
            }
            double positives = Arrays.stream(isPositive, from, to).sum();
            double negatives = to - from - positives;
            ordered += positives * (negativesBelow + negatives / 2);
            negativesBelow += negatives;
            from = to;
        }
        return ordered / (negativesBelow * (values.length - negativesBelow));
    }
}
