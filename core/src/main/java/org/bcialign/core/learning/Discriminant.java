package org.bcialign.core.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.LedoitWolf;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;

/** Linear discriminant analysis with empirical priors. With more features than trials it works on the trials' side. */
public final class Discriminant {
    /** Of a standardised feature's variance: a direction with less is left out. */
    private static final double NEGLIGIBLE = 1e-8;

    private final int trials;
    private final int features;
    private final double[] centre;
    /** Classes x features, less the centre. */
    private final Matrix means;
    /** Per class, its trials less its mean. */
    private final List<Matrix> residuals = new ArrayList<>();

    public Discriminant(Domain labelled, int classes) {
        trials = labelled.size();
        features = labelled.features().columns();
        centre = Statistics.columnMeans(labelled.features());
        double[][] offsets = new double[classes][];
        for (int k = 0; k < classes; k++) {
            int wanted = k;
            Matrix own = labelled.where(label -> label == wanted).features();
            double[] mean = Statistics.columnMeans(own);
            residuals.add(Matrix.of(own.rows(), features, (i, j) -> own.get(i, j) - mean[j]));
            offsets[k] = IntStream.range(0, features)
                    .mapToDouble(j -> mean[j] - centre[j])
                    .toArray();
        }
        means = Matrix.ofRows(offsets);
    }

    /** With the pseudo-inverse of the pooled covariance. */
    public LinearModel pooled() {
        int freedom = trials - means.rows();
        if (freedom == 0) {
            return model(means);
        }
        Matrix all = Matrix.stack(residuals);
        double[] scale = deviations(all);
        Matrix z = divided(all, scale).times(1 / Math.sqrt(freedom));
        // Rows v / sqrt(lambda), for the eigenpairs of Z'Z.
        Matrix whitener = features <= trials
                ? Eigen.of(gram(z.transpose())).above(NEGLIGIBLE).scaledVectors(value -> 1 / Math.sqrt(value))
                : Eigen.of(gram(z))
                        .above(NEGLIGIBLE)
                        .scaledVectors(value -> 1 / value)
                        .times(z);
        return model(divided(divided(means, scale).timesTransposed(whitener).times(whitener), scale));
    }

    /** With each class's covariance shrunk on its standardised features, which sums to A'A + diag(d). */
    public LinearModel shrunk() {
        double[] diagonal = Arrays.stream(deviations(Matrix.stack(residuals)))
                .map(s -> NEGLIGIBLE * NEGLIGIBLE * s * s)
                .toArray();
        List<Matrix> weighted = new ArrayList<>();
        for (Matrix residual : residuals) {
            double[] scale = deviations(residual);
            Matrix z = divided(residual, scale);
            double shrinkage = Math.max(LedoitWolf.shrinkage(z), NEGLIGIBLE);
            double level = z.dot(z) / z.values().length;
            double prior = (double) residual.rows() / trials;
            Arrays.setAll(diagonal, j -> diagonal[j] + prior * shrinkage * level * scale[j] * scale[j]);
            weighted.add(residual.times(Math.sqrt((1 - shrinkage) / trials)));
        }
        double[] root = Arrays.stream(diagonal).map(Math::sqrt).toArray();
        return model(divided(Ridge.solve(divided(Matrix.stack(weighted), root), divided(means, root)), root));
    }

    private LinearModel model(Matrix weights) {
        double[] intercepts = new double[means.rows()];
        for (int k = 0; k < intercepts.length; k++) {
            intercepts[k] = Math.log((double) residuals.get(k).rows() / trials);
            for (int j = 0; j < features; j++) {
                intercepts[k] -= weights.get(k, j) * (centre[j] + means.get(k, j) / 2);
            }
        }
        return new LinearModel(weights, intercepts);
    }

    /** A feature that is constant but for rounding gets the largest scale, so that it is not blown up. */
    private static double[] deviations(Matrix centred) {
        double[] deviations =
                Arrays.stream(Statistics.columnPowers(centred)).map(Math::sqrt).toArray();
        double largest = Arrays.stream(deviations).max().orElse(0);
        return Arrays.stream(deviations)
                .map(s -> s > NEGLIGIBLE * largest ? s : largest > 0 ? largest : 1)
                .toArray();
    }

    private static Matrix divided(Matrix matrix, double[] byColumn) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> matrix.get(i, j) / byColumn[j]);
    }

    private static Matrix gram(Matrix rows) {
        return rows.timesTransposed(rows);
    }
}
