package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.BlockToeplitz;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.speller.Letter;
import org.bcialign.spi.Matrix;

/**
 * Coordinates for one person's flashes in which the background is white and the prior's covariance is diagonal, so that
 * Bayes' rule for the response works on one coordinate at a time.
 */
final class ResponseSpace {
    /** Of more channels, only so many combinations are kept, which bounds the cost. */
    private static final int MOST_COMPONENTS = 12;

    private static final double SHRINKAGE = 0.12;
    /** The number of flashes that a white background counts for. */
    private static final double WHITE_FLASHES = 4;
    /** The number that the sources' background counts for. */
    private static final double SOURCE_FLASHES = 200;

    /** The least power of a usual letter, as a part of the background's. */
    private static final double QUIETEST = 0.1;

    /**
     * The belief about the response under one guess.
     *
     * @param logEvidence the logarithm of the guess's chance times the flashes' likelihood, but for a constant
     */
    record Posterior(double[] mean, double[] variance, double logEvidence) {}

    private final Flashes shape;
    private final Matrix meanFlash;
    /** Components x channels: aligns, and keeps the directions in which a response is likeliest. */
    private final Matrix spatial;
    /** Coordinates x (times, components). */
    private final Matrix basis;

    private final double[] variances;
    private final Matrix guesses;
    private final List<Double> chances;

    ResponseSpace(Flashes shape, ResponsePrior prior, Background background) {
        this.shape = shape;
        meanFlash = background.mean();
        Matrix lagged = background.centred();
        Eigen range = range(lagged.sliceColumns(0, shape.channels()).times(1.0 / shape.samples()));
        Matrix components = components(shape, prior, range);
        spatial = components.times(aligner(range, background.count() * shape.samples()));
        Matrix noise =
                noise(shape, prior, components, spatial.times(shape.filtered(lagged, spatial)), background.count());
        // With the prior's covariance as A'A, the eigenvectors U of A noise^-1 A' give the basis U' A noise^-1.
        Matrix factor = Matrix.stack(List.of(
                inEachComponent(prior.courses(), spatial.rows()), shape.filtered(prior.departures(), components)));
        Matrix solved = Kernels.active().solvePositiveDefinite(noise, factor.transpose());
        Eigen all = Eigen.of(Spd.symmetrised(factor.times(solved)));
        Eigen kept = all.above(1e-7 * all.largest());
        basis = kept.scaledVectors(value -> 1 / Math.sqrt(value)).timesTransposed(solved);
        variances = kept.values();
        guesses = shape.filtered(prior.guesses(), components).timesTransposed(basis);
        chances = prior.chances();
    }

    /** The directions that hold signal. Flashes that are all alike have none, and any will do. */
    static Eigen range(Matrix covariance) {
        return Support.range(covariance.trace() > 0 ? Spd.symmetrised(covariance) : Matrix.identity(covariance.rows()));
    }

    /** Euclidean alignment. Few samples understate the weakest directions, so those are raised. */
    static Matrix aligner(Eigen range, double samples) {
        int rank = range.values().length;
        double floor = Statistics.median(range.values()) * rank / (rank + samples);
        return range.map(value -> 1 / Math.sqrt(value + floor));
    }

    int size() {
        return variances.length;
    }

    int guesses() {
        return chances.size();
    }

    /** Of rows from which a mean has been taken. */
    Matrix coordinates(Matrix rows) {
        return shape.filtered(rows, spatial).timesTransposed(basis);
    }

    double[] coordinates(Contrast contrast) {
        return coordinates(contrast.about(meanFlash)).values();
    }

    /** Each flash counts by the letter's {@link #trust}. */
    Letter coordinates(Letter letter) {
        Letter mapped = letter.with(coordinates(letter.sums()));
        return mapped.times(trustInMapped(mapped));
    }

    /**
     * A letter that is noisier than the background counts for less, in proportion. So does one that is far quieter, as
     * it cannot be of this signal.
     */
    double trust(Letter letter) {
        return trustInMapped(letter.with(coordinates(letter.sums())));
    }

    /** For each row of responses, the row whose product with a flash is that of the flash's coordinates with it. */
    Matrix weights(Matrix responses) {
        return shape.filtered(responses.times(basis), spatial.transpose());
    }

    /** Given a sum of flashes that holds {@code weight} responses. */
    Posterior posterior(int guess, double[] sum, double weight) {
        double[] mean = new double[size()];
        double[] variance = new double[size()];
        double logEvidence = Math.log(chances.get(guess));
        for (int j = 0; j < mean.length; j++) {
            double expected = guesses.get(guess, j);
            double surprise = sum[j] - weight * expected;
            double narrowing = 1 + weight * variances[j];
            variance[j] = variances[j] / narrowing;
            mean[j] = expected + variance[j] * surprise;
            logEvidence += expected * (sum[j] - weight * expected / 2)
                    + (variance[j] * surprise * surprise - Math.log(narrowing)) / 2;
        }
        return new Posterior(mean, variance, logEvidence);
    }

    /** The covariance of the person's aligned flashes, shrunk toward the sources' and toward white. */
    private static Matrix noise(Flashes shape, ResponsePrior prior, Matrix components, Matrix lagged, double count) {
        double all = count;
        Matrix mean = lagged;
        if (prior.lagged().rows() > 0) {
            all += SOURCE_FLASHES;
            mean = lagged.times(count / all)
                    .plus(SOURCE_FLASHES / all, components.times(shape.filtered(prior.lagged(), components)));
        }
        double shrinkage = SHRINKAGE + (1 - SHRINKAGE) * WHITE_FLASHES / (WHITE_FLASHES + all);
        return BlockToeplitz.covariance(mean).times(1 - shrinkage).plus(shrinkage, Matrix.identity(mean.columns()));
    }

    private double trustInMapped(Letter letter) {
        double power = letter.sums().dot(letter.sums())
                / (size() * Arrays.stream(letter.counts()).sum());
        return power > 0 ? Math.min(1, Math.min(1 / power, power / QUIETEST)) : 0;
    }

    /** Orthonormal rows within the range: first where the prior has its response, then where the signal is strongest. */
    private static Matrix components(Flashes shape, ResponsePrior prior, Eigen range) {
        if (range.values().length <= MOST_COMPONENTS) {
            return range.vectors();
        }
        Matrix expected = shape.spatialScatter(Matrix.stack(List.of(prior.guesses(), prior.departures())));
        Matrix strength = range.map(value -> 1e-3 * value / range.largest());
        return Rows.leading(Eigen.of(Spd.congruence(range.vectors(), expected.plus(strength))), MOST_COMPONENTS)
                .times(range.vectors());
    }

    private static Matrix inEachComponent(Matrix courses, int components) {
        return Matrix.of(
                courses.rows() * components,
                courses.columns() * components,
                (i, j) -> i % components == j % components ? courses.get(i / components, j / components) : 0);
    }
}
