package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Nearest;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Data;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Chooses the trials that are most worth labelling: the k-medoids under the Riemannian distance (He and Wu 2020). */
public final class Medoids {
    /** Of the total distance: a smaller gain is rounding noise. */
    private static final double WORTHWHILE = 1e-12;

    private final double[][] distances;

    /** Measures every pair once, for any number of choices. It never sees a label. */
    public Medoids(Data trials) {
        List<Matrix> covariances = Spd.covariances(trials);
        List<Matrix> definite = Support.of(covariances).definite(covariances);
        int count = definite.size();
        List<double[]> earlier = Parallel.map(
                IntStream.range(1, count).boxed().toList(),
                i -> Spd.squaredDistances(Spd.inverseSqrt(definite.get(i)), definite.subList(0, i)));
        distances = new double[count][count];
        for (int i = 1; i < count; i++) {
            for (int j = 0; j < i; j++) {
                distances[i][j] = Math.sqrt(earlier.get(i - 1)[j]);
                distances[j][i] = distances[i][j];
            }
        }
    }

    /** The positions of k trials, ascending: from a random start, medoids are swapped while the total distance falls. */
    public int[] choose(int k, long seed) {
        int count = distances.length;
        if (k < 0 || k > count) {
            throw new InputException("Cannot label " + k + " of " + Text.count(count, "trial") + ". Ask for fewer.");
        }
        List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, new Random(seed));
        int[] medoids = order.stream().limit(k).mapToInt(i -> i).toArray();
        boolean improved = k > 0;
        while (improved) {
            improved = false;
            int[][] closest = twoClosest(medoids);
            for (int candidate : order) {
                if (swapIn(candidate, medoids, closest)) {
                    closest = twoClosest(medoids);
                    improved = true;
                }
            }
        }
        Arrays.sort(medoids);
        return medoids;
    }

    /** Puts the candidate in place of the medoid whose loss costs least, if that is a gain. */
    private boolean swapIn(int candidate, int[] medoids, int[][] closest) {
        double[] change = new double[medoids.length];
        double shared = 0;
        double total = 0;
        for (int i = 0; i < distances.length; i++) {
            double first = distances[i][medoids[closest[i][0]]];
            double second = medoids.length > 1 ? distances[i][medoids[closest[i][1]]] : Double.POSITIVE_INFINITY;
            double offered = distances[candidate][i];
            total += first;
            if (offered < first) {
                shared += offered - first;
            } else {
                change[closest[i][0]] += Math.min(offered, second) - first;
            }
        }
        int leaving = Nearest.smallest(change, 1)[0];
        boolean gains = shared + change[leaving] < -WORTHWHILE * total;
        if (gains) {
            medoids[leaving] = candidate;
        }
        return gains;
    }

    private int[][] twoClosest(int[] medoids) {
        return Arrays.stream(distances)
                .map(row -> Nearest.smallest(
                        Arrays.stream(medoids).mapToDouble(m -> row[m]).toArray(), 2))
                .toArray(int[][]::new);
    }
}
