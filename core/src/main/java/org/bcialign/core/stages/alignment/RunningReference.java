package org.bcialign.core.stages.alignment;

import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracking;

/**
 * A mean of covariances that takes them one at a time, in constant time and memory.
 *
 * <p>The Euclidean and log-Euclidean means are exact. The Riemannian one is the inductive mean, which moves along the
 * geodesic toward each new matrix and converges to the true mean.
 */
public final class RunningReference {
    /** A screened trial this much weaker or stronger than the reference shows that the reference is not of this signal. */
    private static final double RESTART_RATIO = 1e4;

    private final Centre centre;
    private final double decay;
    private double weight;
    private Matrix arithmetic;
    /** The mean; for the log-Euclidean one, its logarithm. */
    private Matrix estimate;

    private Whitening whitening;

    public RunningReference(Centre centre, Tracking tracking) {
        this.centre = centre;
        this.decay = tracking.decay();
    }

    public boolean isEmpty() {
        return weight == 0;
    }

    public void add(Matrix covariance) {
        if (!isEmpty() && Math.abs(Math.log(covariance.trace() / arithmetic.trace())) > Math.log(RESTART_RATIO)) {
            weight = 0;
        }
        boolean first = isEmpty();
        weight = weight * decay + 1;
        double share = 1 / weight;
        arithmetic = first ? covariance : arithmetic.times(1 - share).plus(share, covariance);
        Support support = Support.ofMean(arithmetic);
        estimate = switch (centre) {
            case EUCLID -> support.mean();
            case LOGEUCLID -> {
                Matrix log = Spd.log(support.definite(covariance));
                yield first ? log : estimate.times(1 - share).plus(share, log);
            }
            case RIEMANN -> first ? support.definite(covariance) : toward(support.definite(covariance), share);
        };
        whitening = whiteningOf(support);
    }

    public Whitening whitening() {
        return whitening;
    }

    public State save() {
        State state = State.EMPTY.with("weight", weight);
        return isEmpty() ? state : state.with("arithmetic", arithmetic).with("estimate", estimate);
    }

    public void resume(State saved) {
        weight = saved.number("weight");
        if (!isEmpty()) {
            arithmetic = saved.matrix("arithmetic");
            estimate = saved.matrix("estimate");
            whitening = whiteningOf(Support.ofMean(arithmetic));
        }
    }

    /** The geodesic of {@link Spd#geodesic}, with the whitener that is at hand: M^1/2 = M M^-1/2. */
    private Matrix toward(Matrix covariance, double share) {
        Matrix whitener = whitening.whitener();
        return Spd.congruence(estimate.times(whitener), Spd.power(Spd.congruence(whitener, covariance), share));
    }

    private Whitening whiteningOf(Support support) {
        Matrix whitener = centre == Centre.LOGEUCLID ? Spd.exp(estimate.times(-0.5)) : Spd.inverseSqrt(estimate);
        return new Whitening(whitener, support, centre);
    }
}
