package org.bcialign.core.stages.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.spi.Matrix;

/** ReliefF (Kononenko 1994): a feature gains by differing from near misses, and loses by differing from near hits. */
final class Relief {
    private Relief() {}

    /** One per feature, from trials drawn without replacement. Differences count against each feature's range. */
    static double[] weights(LabelledFeatures raw, int neighbours, int draws, long seed) {
        Matrix x = MinMaxScaler.of(raw.features()).apply(raw.features());
        int[] counts = raw.counts();
        List<Integer> order = IntStream.range(0, raw.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, new Random(seed));
        double[] weights = new double[x.columns()];
        for (int trial : order.subList(0, Math.min(draws, order.size()))) {
            int own = raw.labels()[trial];
            for (int k = 0; k < counts.length; k++) {
                int[] others = Arrays.stream(raw.positions(k))
                        .filter(other -> other != trial)
                        .toArray();
                int[] nearest = Nearest.smallest(
                        Arrays.stream(others)
                                .mapToDouble(other -> manhattan(x, trial, other))
                                .toArray(),
                        neighbours);
                double share = k == own ? -1 : (double) counts[k] / (raw.size() - counts[own]);
                for (int place : nearest) {
                    for (int j = 0; j < weights.length; j++) {
                        weights[j] += share * Math.abs(x.get(trial, j) - x.get(others[place], j)) / nearest.length;
                    }
                }
            }
        }
        return weights;
    }

    private static double manhattan(Matrix x, int one, int other) {
        double sum = 0;
        for (int j = 0; j < x.columns(); j++) {
            sum += Math.abs(x.get(one, j) - x.get(other, j));
        }
        return sum;
    }
}
