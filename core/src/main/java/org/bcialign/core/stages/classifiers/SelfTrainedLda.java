package org.bcialign.core.stages.classifiers;

import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.Rows;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.pipeline.CorrectableStep;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;

/**
 * One discriminant per class against the rest, w = covariance^-1 contrast, where both are the sources' plus the new
 * person's. The person's contrast comes from soft labels that the discriminant gave itself.
 *
 * <p>No trial's soft label enters the weights that score it, or every first guess would confirm itself. The person's
 * own covariance is what keeps the weights from drifting toward their strongest rhythm.
 */
final class SelfTrainedLda implements AdaptiveStep, CorrectableStep {
    /** The distance between the classes, in standard deviations, that turns a standard score into a soft label. */
    private static final double SEPARATION = 2;

    /** The number of trials that the sources count for in the mean, and in the spread of the scores. */
    private static final double START = 10;

    private static final int ROUNDS = 10;
    private static final int TRIALS_PER_REFIT = 32;

    private final State state;
    private final Waveforms shape;
    private final Matrix mean;
    private final double[] shares;
    private final Matrix scatter;
    private final Matrix contrast;
    private final double prior;
    private final double shrinkage;
    private final boolean learns;
    private final Moments none;
    /** Before any trial of the person. */
    private final Matrix firstWeights;

    SelfTrainedLda(State state, double shrinkage, boolean learns) {
        this.state = state;
        this.shrinkage = shrinkage;
        this.learns = learns;
        shape = Waveforms.fromState(state);
        mean = state.matrix("mean");
        shares = state.matrix("shares").values();
        scatter = state.matrix("scatter");
        contrast = state.matrix("contrast");
        prior = state.number("prior");
        if (scatter.columns() != shape.size() || shares.length < 2) {
            throw new InputException("The stored stlda is incomplete. Train the model again.");
        }
        none = Moments.none(shape, shares.length);
        firstWeights = weights(none);
    }

    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        Matrix vectors = shape.vectors(domain.data());
        Moments person = Moments.of(shape, vectors, Matrix.zeros(vectors.rows(), shares.length));
        Matrix centred = Rows.shifted(vectors, centre(person).times(-1).values());
        Matrix scores = standard(centred.timesTransposed(firstWeights));
        if (learns) {
            Matrix covariance = covariance(person);
            Matrix solved = solve(covariance, centred);
            double[] leverage = IntStream.range(0, centred.rows())
                    .mapToDouble(i -> solved.selectRows(i).dot(centred.selectRows(i)))
                    .toArray();
            for (int round = 0; round < ROUNDS; round++) {
                Matrix soft = Rows.centred(softLabels(scores));
                Matrix both = contrast.plus(soft.transpose().times(centred));
                Matrix all = solved.timesTransposed(both);
                double[] spreads = spreads(covariance, solve(covariance, both));
                scores = standard(Matrix.of(
                        all.rows(),
                        all.columns(),
                        (i, k) -> (all.get(i, k) - leverage[i] * soft.get(i, k)) / spreads[k]));
            }
        }
        return domain.with(decisions(scores));
    }

    @Override
    public Tracker track(Tracking tracking) {
        return new Causal(tracking.decay());
    }

    @Override
    public State correctedBy(Domain target, Notices notices) {
        Domain labelled = target.where(label -> label >= 0);
        return labelled.size() == 0 ? state : corrected(state, labelled);
    }

    /** Labelled trials add to the contrast here. Decoding never looks at a label. */
    static State corrected(State state, Domain labelled) {
        Matrix contrast = state.matrix("contrast");
        Moments person = Moments.of(Waveforms.fromState(state), labelled, contrast.rows());
        return state.with("contrast", contrast.plus(person.contrast()));
    }

    private Matrix centre(Moments person) {
        return person.sum().plus(START, mean).times(1 / (START + person.count()));
    }

    private Matrix covariance(Moments person) {
        return shape.covariance(scatter.plus(person.scatter(shape)).times(1 / (prior + person.count())));
    }

    /** Each row times the inverse of the shrunk covariance. A vector has unit power, which is the shrinkage's target. */
    private Matrix solve(Matrix covariance, Matrix rows) {
        Matrix shrunk = covariance.times(1 - shrinkage).plus(shrinkage, Matrix.identity(shape.size()));
        return Kernels.active().solvePositiveDefinite(shrunk, rows.transpose()).transpose();
    }

    /** Classes x features, scaled so that the background alone gives scores of unit variance. */
    private Matrix weights(Moments person) {
        Matrix covariance = covariance(person);
        Matrix weights = solve(covariance, contrast.plus(person.contrast()));
        double[] spreads = spreads(covariance, weights);
        return Matrix.of(weights.rows(), weights.columns(), (k, j) -> weights.get(k, j) / spreads[k]);
    }

    private static double[] spreads(Matrix covariance, Matrix weights) {
        Matrix variances = Spd.congruence(weights, covariance);
        return IntStream.range(0, weights.rows())
                .mapToDouble(k -> variances.get(k, k) > 0 ? Math.sqrt(variances.get(k, k)) : 1)
                .toArray();
    }

    private static Matrix standard(Matrix scores) {
        Matrix squares = Matrix.ofRows(Statistics.columnPowers(scores)).times(scores.rows());
        return standard(scores, squares, scores.rows());
    }

    private static Matrix standard(Matrix scores, Matrix squares, double count) {
        return Matrix.of(
                scores.rows(),
                scores.columns(),
                (i, k) -> scores.get(i, k) / Math.sqrt((START + squares.get(0, k)) / (START + count)));
    }

    /** The log-odds of a class against the rest, if both are Gaussian and {@link #SEPARATION} apart. */
    private double logOdds(double standardScore, int k) {
        double share = shares[k];
        double squared = SEPARATION * SEPARATION;
        return SEPARATION * Math.sqrt(1 + share * (1 - share) * squared) * standardScore
                - squared * (0.5 - share)
                + Math.log(share / (1 - share));
    }

    private Matrix softLabels(Matrix scores) {
        return Matrix.of(scores.rows(), scores.columns(), (i, k) -> 1 / (1 + Math.exp(-logOdds(scores.get(i, k), k))));
    }

    private Decisions decisions(Matrix scores) {
        return Decisions.fromLogits(Matrix.of(scores.rows(), scores.columns(), (i, k) -> {
            double odds = logOdds(scores.get(i, k), k);
            return Math.min(odds, 0) - Math.log1p(Math.exp(-Math.abs(odds)));
        }));
    }

    /** Labels each trial once, as it comes, and solves for new weights now and then. */
    private final class Causal implements Tracker {
        private final double decay;
        private Moments person = none;
        private Matrix weights = firstWeights;
        private Matrix squares = none.shares();
        private int sinceRefit;

        Causal(double decay) {
            this.decay = decay;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            Matrix vector = shape.vectors(trial);
            Matrix raw = vector.minus(centre(person)).timesTransposed(weights);
            Matrix scores = standard(raw, squares, person.count());
            if (adapt) {
                person = Moments.of(shape, vector, softLabels(scores)).plus(decay, person);
                squares = Matrix.ofRows(Statistics.columnPowers(raw)).plus(decay, squares);
                sinceRefit = (sinceRefit + 1) % TRIALS_PER_REFIT;
                weights = learns && sinceRefit == 0 ? weights(person) : weights;
            }
            return decisions(scores);
        }

        @Override
        public State save() {
            return person.toState()
                    .with("weights", weights)
                    .with("squares", squares)
                    .with("since", sinceRefit)
                    .with("model", contrast.norm());
        }

        @Override
        public void resume(State saved) {
            // Adding to empty sums refuses a state of another shape now, and not in the middle of a session.
            person = none.plus(1, Moments.fromState(saved));
            weights = none.cross().plus(saved.matrix("weights"));
            squares = none.shares().plus(saved.matrix("squares"));
            sinceRefit = (int) saved.number("since");
            if (saved.number("model") != contrast.norm()) {
                // Labels have come since, and count at once even while the person is frozen.
                weights = learns ? weights(person) : firstWeights;
            }
        }
    }
}
