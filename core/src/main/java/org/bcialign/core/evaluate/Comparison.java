package org.bcialign.core.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One pipeline against another, paired by subject, on the area under the learning curve.
 *
 * @param difference the pipeline's score minus the baseline's
 * @param normality Lilliefors's p-value for the differences; a small one speaks against the t-test
 */
public record Comparison(
        String pipeline,
        String baseline,
        Measure measure,
        Estimate difference,
        int wins,
        int losses,
        double t,
        PValue pairedT,
        PValue wilcoxon,
        double normality) {
    /** Differences that are equal but for rounding must tie. */
    private static final double GRID = 1e12;

    /** A p-value, alone and after Holm's correction over all the comparisons made together. */
    public record PValue(double alone, double holm) {}

    /** Every other pipeline against the baseline; or, without one, each against every earlier one. */
    public static List<Comparison> all(Curves curves, Measure measure, Optional<String> baseline) {
        List<String> names = curves.pipelines();
        List<double[]> areas =
                names.stream().map(name -> curves.area(name, measure)).toList();
        List<int[]> pairs = new ArrayList<>();
        for (int base = 0; base < names.size(); base++) {
            for (int other = 0; other < names.size(); other++) {
                if (baseline.isEmpty()
                        ? other > base
                        : other != base && baseline.get().equals(names.get(base))) {
                    pairs.add(new int[] {other, base});
                }
            }
        }
        List<double[]> differences = pairs.stream()
                .map(pair -> differences(areas.get(pair[0]), areas.get(pair[1])))
                .toList();
        List<PValue> t = corrected(
                differences.stream().mapToDouble(Significance::pairedT).toArray());
        List<PValue> wilcoxon = corrected(
                differences.stream().mapToDouble(Significance::wilcoxon).toArray());
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> new Comparison(
                        names.get(pairs.get(i)[0]),
                        names.get(pairs.get(i)[1]),
                        measure,
                        Estimate.of(differences.get(i)),
                        (int) Arrays.stream(differences.get(i))
                                .filter(value -> value > 0)
                                .count(),
                        (int) Arrays.stream(differences.get(i))
                                .filter(value -> value < 0)
                                .count(),
                        Significance.t(differences.get(i)),
                        t.get(i),
                        wilcoxon.get(i),
                        Significance.lilliefors(differences.get(i))))
                .toList();
    }

    private static double[] differences(double[] scores, double[] baseline) {
        return IntStream.range(0, scores.length)
                .mapToDouble(i -> Math.rint((scores[i] - baseline[i]) * GRID) / GRID)
                .filter(Double::isFinite)
                .toArray();
    }

    private static List<PValue> corrected(double[] p) {
        double[] holm = Significance.holm(p);
        return IntStream.range(0, p.length)
                .mapToObj(i -> new PValue(p[i], holm[i]))
                .toList();
    }
}
