package org.bcialign.core.stages.spatial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        int size = filters.columns();
        int count = filters.rows();
        // w'Cw is the dot product of C with ww', so a trial takes one product with long rows.
        Matrix outer = Matrix.zeros(count, size * size);
        for (int i = 0; i < count; i++) {
            Matrix column = new Matrix(size, 1, filters.row(i));
            System.arraycopy(column.timesTransposed(column).values(), 0, outer.values(), i * size * size, size * size);
        }
        Matrix features = Matrix.zeros(covariances.size(), count);
        for (int trial = 0; trial < covariances.size(); trial++) {
            double[] entries = covariances.get(trial).values();
            double[] variances = new Matrix(1, entries.length, entries)
                    .timesTransposed(outer)
                    .values();
            double total = Double.MIN_NORMAL;
            for (double variance : variances) {
                total += variance;
            }
            for (int i = 0; i < count; i++) {
                features.values()[trial * count + i] = Math.log(Math.max(variances[i] / total, Math.ulp(1.0)));
            }
        }
        return new Features(features);
    }

    /**
     * The class covariances of regularised CSP (Lu et al. 2010).
     *
     * @param beta the weight of a source trial, against 1 - beta for one of the target
     * @param gamma the shrinkage toward a multiple of the identity
     */
    public static List<Matrix> regularisedMeans(
            Domain sources, Optional<Domain> target, int classes, double beta, double gamma) {
        List<Matrix> means = new ArrayList<>();
        for (int k = 0; k < classes; k++) {
            int wanted = k;
            List<Matrix> theirs = sources.where(label -> label == wanted).covariances();
            List<Matrix> own = target.map(
                            domain -> domain.where(label -> label == wanted).covariances())
                    .orElse(List.of());
            Matrix mean = Means.euclid(theirs);
            if (!own.isEmpty()) {
                double share = (1 - beta) * own.size() / ((1 - beta) * own.size() + beta * theirs.size());
                mean = mean.times(1 - share).plus(share, Means.euclid(own));
            }
            means.add(mean.times(1 - gamma).plus(gamma * mean.trace() / mean.rows(), Matrix.identity(mean.rows())));
        }
        return means;
    }
}
