package org.bcialign.core.auto;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;

/** Bayesian logistic regression on one person's labelled trials, with a Gaussian prior on the weights. */
final class PersonalFit {
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_STEPS = 20_000;

    /**
     * The most probable weights (classes x features).
     *
     * @param logEvidence the log-probability of the labels under the prior, by Laplace's approximation
     */
    record Result(Matrix weights, double logEvidence) {}

    private final Matrix features;
    private final int[] labels;
    private final Matrix wanted;
    /** The labelled trials may hold the classes in any proportion. */
    private final double[] logShares;
    /** The eigenvalues of the features' scatter. */
    private final double[] spectrum;

    PersonalFit(Domain labelled, int classes) {
        features = Rows.centred(labelled.features());
        labels = labelled.labels();
        wanted = Rows.indicators(labels, classes);
        logShares = Arrays.stream(Statistics.columnMeans(wanted)).map(Math::log).toArray();
        Matrix wide = features.rows() <= features.columns() ? features : features.transpose();
        spectrum = Arrays.stream(Kernels.active()
                        .eigenvalues(List.of(wide.timesTransposed(wide)))
                        .get(0))
                .map(value -> Math.max(value, 0))
                .toArray();
    }

    /** Under a prior with this mean, and this variance for each weight. */
    Result around(Matrix mean, double variance) {
        Matrix offsets = Rows.shifted(features.timesTransposed(mean), logShares);
        Matrix change = correction(offsets, variance);
        Matrix p = probabilities(change, offsets);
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

    private Matrix probabilities(Matrix change, Matrix offsets) {
        return Decisions.fromLogits(features.timesTransposed(change).plus(offsets))
                .probabilities();
    }

    /** Minimises variance x log-loss + |change|^2 / 2 by Nesterov's method, which a prior this narrow makes quick. */
    private Matrix correction(Matrix offsets, double variance) {
        double steepest = 1 + variance * Arrays.stream(spectrum).max().orElse(0) / 2;
        double momentum = (Math.sqrt(steepest) - 1) / (Math.sqrt(steepest) + 1);
        Matrix change = Matrix.zeros(wanted.columns(), features.columns());
        Matrix ahead = change;
        for (int step = 0; step < MAX_STEPS; step++) {
            Matrix errors = probabilities(ahead, offsets).minus(wanted);
            Matrix gradient = ahead.plus(variance, errors.transpose().times(features));
            if (gradient.norm() <= TOLERANCE * ahead.norm()) {
                break;
            }
            Matrix next = ahead.plus(-1 / steepest, gradient);
            ahead = next.plus(momentum, next.minus(change));
            change = next;
        }
        return ahead;
    }
}
