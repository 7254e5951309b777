package org.bcialign.core.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.GeneralisedEigen;
import org.bcialign.core.geometry.Means;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.Matrix;

/** Common spatial patterns. */
public final class Csp {
    private Csp() {}

    /** The arithmetic mean covariance of each class. */
    public static List<Matrix> classMeans(Domain labelled, int classes) {
        return IntStream.range(0, classes)
                .mapToObj(k -> Means.euclid(labelled.where(label -> label == k).covariances()))
                .toList();
    }

    /**
     * For each class, the filters with the most power in it against the others.
     *
     * @return one filter of unit length per row, class after class, the strongest of each first
     */
    public static Matrix filters(List<Matrix> classMeans, int perClass) {
        Matrix composite = Means.euclid(classMeans);
        List<Matrix> filters = new ArrayList<>();
        for (int k = 0; k < classMeans.size(); k++) {
            Matrix all = GeneralisedEigen.filters(classMeans.get(k), composite);
            // Two classes share one set of filters, taken from its two ends, and none may be taken twice.
            int available = classMeans.size() == 2 ? (all.rows() + 1 - k) / 2 : all.rows();
            filters.add(all.selectRows(
                    IntStream.range(0, Math.min(perClass, available)).toArray()));
        }
        return Matrix.stack(filters);
    }

    /** Per trial, the logarithm of each filter's variance over their sum. */
    public static Features features(Matrix filters, List<Matrix> covariances) {
        return new Features(Matrix.ofRows(
                covariances.stream().map(c -> logVariances(filters, c)).toArray(double[][]::new)));
    }

    private static double[] logVariances(Matrix filters, Matrix covariance) {
        Matrix product = filters.times(covariance);
        double[] variances = new double[filters.rows()];
        for (int i = 0; i < variances.length; i++) {
            for (int j = 0; j < filters.columns(); j++) {
                variances[i] += product.get(i, j) * filters.get(i, j);
            }
        }
        double total = Math.max(Arrays.stream(variances).sum(), Double.MIN_NORMAL);
        return Arrays.stream(variances)
                .map(variance -> Math.log(Math.max(variance / total, Math.ulp(1.0))))
                .toArray();
    }
}
