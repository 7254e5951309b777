package org.bcialign.core.stages.classifiers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.learning.LinearLogits;
import org.bcialign.core.learning.SoftmaxSolver;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;

/** Bayesian logistic regression on one person's labelled trials, with a Gaussian prior on the weights. */
public final class PersonalFit {

    /**
     * The most probable weights (classes x features).
     *
     * @param logEvidence the log-probability of the labels under the prior, by Laplace's approximation
     */
    public record Result(Matrix weights, double logEvidence) {}

    private final Matrix features;
    private final int[] labels;

    /** The labelled trials may hold the classes in any proportion. */
    private final double[] logShares;
    /** The eigenvalues of the features' scatter. */
    private final double[] spectrum;

    public PersonalFit(Domain labelled, int classes) {
        features = Rows.centred(labelled.features());
        labels = labelled.labels();

        logShares = Arrays.stream(Statistics.columnMeans(Rows.indicators(labels, classes)))
                .map(Math::log)
                .toArray();
        Matrix wide = features.rows() <= features.columns() ? features : features.transpose();
        spectrum = Arrays.stream(Kernels.active()
                        .eigenvalues(List.of(wide.timesTransposed(wide)))
                        .get(0))
                .map(value -> Math.max(value, 0))
                .toArray();
    }

    /** Under a prior with this mean, and this variance for each weight. */
    public Result around(Matrix mean, double variance) {
        Matrix offsets = Rows.shifted(features.timesTransposed(mean), logShares);
        LinearLogits logits = new LinearLogits(features, Optional.of(offsets), features.columns());
        Matrix change = SoftmaxSolver.solve(logits, Matrix.zeros(mean.rows(), mean.columns()), labels, variance)
                .parameters();
        Matrix p = Decisions.fromLogits(logits.at(change)).probabilities();
        double evidence = variance > 0 ? -change.dot(change) / (2 * variance) : 0;
        for (int i = 0; i < labels.length; i++) {
            evidence += Math.log(Math.max(p.get(i, labels[i]), Double.MIN_NORMAL));
        }
        // The Hessian takes the softmax's mean curvature for every trial, so one spectrum serves every prior.
        int directions = p.columns() - 1;
        double curvature = (1 - p.dot(p) / p.rows()) / directions;
        for (double value : spectrum) {
            evidence -= directions * Math.log1p(variance * curvature * value) / 2;
        }
        return new Result(mean.plus(change), evidence);
    }
}
