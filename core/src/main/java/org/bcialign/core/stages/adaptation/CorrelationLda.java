package org.bcialign.core.stages.adaptation;

import java.util.stream.IntStream;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.learning.LinearModel;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/** The LDA by which MEKT guesses labels: equal priors, and correlations shrunk as by Schäfer and Strimmer 2005. */
final class CorrelationLda {
    private CorrelationLda() {}

    static LinearModel fit(LabelledFeatures sample) {
        int width = sample.features().columns();
        Matrix covariance = Matrix.zeros(width, width);
        for (int k = 0; k < sample.classes(); k++) {
            Matrix own = sample.ofClass(k);
            covariance = own.rows() < 2 ? covariance : covariance.plus(shrunk(Rows.centred(own)));
        }
        Matrix pooled = covariance;
        // A dimension may not vary within the classes at all.
        double floor = 1e-12 * Math.max(Rows.scatter(sample.between()).trace() / sample.size(), Double.MIN_NORMAL);
        Matrix system =
                Matrix.of(width, width, (i, j) -> i == j ? pooled.get(i, i) * (1 + 1e-12) + floor : pooled.get(i, j));
        Matrix means = sample.means();
        Matrix weights = Kernels.active()
                .solvePositiveDefinite(system, means.transpose())
                .transpose();
        Matrix products = weights.timesTransposed(means);
        return new LinearModel(
                weights,
                IntStream.range(0, sample.classes())
                        .mapToDouble(k -> -products.get(k, k) / 2)
                        .toArray());
    }

    private static Matrix shrunk(Matrix centred) {
        double n = centred.rows();
        Matrix z = Rows.weighted(centred, Rows.inverseDeviations(centred));
        Matrix correlation = Rows.scatter(z).times(1 / n);
        Matrix fourth = Rows.scatter(Matrix.of(z.rows(), z.columns(), (i, j) -> z.get(i, j) * z.get(i, j)));
        double noise = 0;
        double signal = 0;
        for (int i = 0; i < z.columns(); i++) {
            for (int j = 0; j < i; j++) {
                double squared = correlation.get(i, j) * correlation.get(i, j);
                noise += (fourth.get(i, j) / n - squared) / (n - 1);
                signal += squared;
            }
        }
        double kept = signal > 0 ? 1 - Math.max(0, Math.min(1, noise / signal)) : 0;
        Matrix scatter = Rows.scatter(centred);
        return Matrix.of(z.columns(), z.columns(), (i, j) -> scatter.get(i, j) / (n - 1) * (i == j ? 1 : kept));
    }
}
