package org.bcialign.core.stages.evoked;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/**
 * Replaces a trial X, whose spatial covariance is S, by (v + 1) R (v R + S)^-1 X, where R is the session's usual
 * covariance. That is the score function of matrix-variate t noise with v degrees of freedom. A blink or a popping
 * electrode fades, the trial's other directions stay, and what follows may treat the noise as Gaussian.
 *
 * @param leastRate samples are averaged in bins, but not below this rate
 */
record Damping(double leastRate) implements AdaptiveStep {
    /** In a longer trial the bins are wider. */
    static final int MOST_BINS = 40;

    /** The degrees of freedom with which R is estimated: a trial counts for at most three usual ones. */
    private static final double REFERENCE_FREEDOM = 2;

    private static final int REFERENCE_TRIALS = 256;
    private static final int ROUNDS = 4;
    /** R follows about this many trials at most, so that an electrode that comes back is heard again. */
    private static final double MEMORY = 500;

    @Override
    public Domain applyOffline(Domain domain, Notices notices) {
        if (domain.size() == 0) {
            return domain;
        }
        Trials trials = binned((Trials) domain.data());
        int count = Math.min(REFERENCE_TRIALS, trials.size());
        List<Matrix> some = IntStream.range(0, count)
                .mapToObj(i -> moment(trials.signals().get((int) ((long) i * trials.size() / count))))
                .toList();
        int samples = count * trials.signals().get(0).columns();
        double usual =
                Statistics.median(some.stream().mapToDouble(Matrix::trace).toArray());
        Matrix reference = Means.euclid(some.stream()
                .map(each -> each.trace() > usual ? each.times(usual / each.trace()) : each)
                .toList());
        for (int round = 0; round < ROUNDS; round++) {
            Matrix last = definite(reference, samples);
            reference =
                    Means.euclid(some.stream().map(each -> bounded(each, last)).toList());
        }
        Matrix settled = definite(reference, samples);
        return domain.with(trials.map(trial -> damped(trial, settled)));
    }

    @Override
    public Tracker track(Tracking tracking) {
        return new Causal(Math.max(1 / MEMORY, 1 - tracking.decay()));
    }

    private Trials binned(Trials trials) {
        int samples = trials.signals().get(0).columns();
        int wanted = Math.max((int) (trials.rate() / leastRate), (samples + MOST_BINS - 1) / MOST_BINS);
        int width = Math.min(wanted, samples);
        if (width == 1) {
            return trials;
        }
        Trials means = trials.map(trial -> Matrix.of(trial.rows(), trial.columns() / width, (channel, bin) -> {
            double sum = 0;
            for (int i = bin * width; i < (bin + 1) * width; i++) {
                sum += trial.get(channel, i);
            }
            return sum / width;
        }));
        return new Trials(means.signals(), trials.rate() / width);
    }

    /** Not centred, since a slow wave is as loud as any other. */
    private static Matrix moment(Matrix trial) {
        return trial.timesTransposed(trial).times(1.0 / trial.columns());
    }

    /** A reference of few samples knows little of the weaker directions, and one of dependent channels nothing. */
    private static Matrix definite(Matrix reference, double samples) {
        int channels = reference.rows();
        double doubt = channels / (channels + samples);
        double level = reference.trace() > 0 ? reference.trace() / channels : 1;
        return reference.plus((doubt * doubt + 1e-8) * level, Matrix.identity(channels));
    }

    /** With more channels than samples, a usual trial is louder in the few directions that it fills. */
    private static Matrix damped(Matrix trial, Matrix reference) {
        return scored(trial, moment(trial), reference, 6 * (1 + (double) trial.rows() / trial.columns()));
    }

    private static Matrix bounded(Matrix moment, Matrix reference) {
        return Spd.symmetrised(scored(moment, moment, reference, REFERENCE_FREEDOM));
    }

    private static Matrix scored(Matrix columns, Matrix moment, Matrix reference, double freedom) {
        return reference
                .times(Kernels.active().solvePositiveDefinite(moment.plus(freedom, reference), columns))
                .times(freedom + 1);
    }

    private final class Causal implements Tracker {
        private final double leastShare;
        private Matrix reference = Matrix.zeros(0, 0);
        private double count;

        Causal(double leastShare) {
            this.leastShare = leastShare;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            Trials binned = binned((Trials) trial);
            Matrix signal = binned.signals().get(0);
            if (adapt || count == 0) {
                follow(moment(signal), signal.columns());
            }
            return binned.map(each -> damped(each, definite(reference, count * each.columns())));
        }

        private void follow(Matrix moment, int samples) {
            count++;
            // Later trials count more, so that a loud start is soon forgotten.
            double share = Math.max(2 / (count + 1), leastShare);
            reference = count == 1
                    ? moment
                    : reference
                            .times(1 - share)
                            .plus(share, bounded(moment, definite(reference, (count - 1) * samples)));
        }

        @Override
        public void realign() {
            count = 0;
        }

        @Override
        public State save() {
            return State.EMPTY.with("reference", reference).with("count", count);
        }

        @Override
        public void resume(State saved) {
            reference = saved.matrix("reference");
            count = saved.number("count");
        }
    }
}
