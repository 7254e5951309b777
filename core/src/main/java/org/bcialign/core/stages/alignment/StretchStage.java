package org.bcialign.core.stages.alignment;

import java.util.Arrays;
import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.geometry.Support;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.pipeline.BuiltInStage;
import org.bcialign.spi.AdaptiveStep;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.State;
import org.bcialign.spi.Step;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Training;

/** The second step of Riemannian Procrustes analysis (Rodrigues et al. 2019), for domains centred at the identity. */
public final class StretchStage extends BuiltInStage {
    /** A smaller mean squared distance is rounding noise, as when the only trial is its own reference. */
    private static final double NO_SPREAD = 1e-12;

    public StretchStage() {
        super(
                "stretch",
                "After ra, gives each session the same mean squared distance from the identity",
                Kind.COVARIANCES,
                Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.number("dispersion", 1, 1e-3, 1e3));
    }

    @Override
    public boolean isPerDomain(Options options) {
        return true;
    }

    @Override
    public State fit(Training training, Options options) {
        return State.EMPTY;
    }

    @Override
    public Step load(State state, Options options) {
        return new Stretching(options.number("dispersion"));
    }

    private static List<Eigen> decomposed(Data data) {
        List<Matrix> covariances = ((Covariances) data).matrices();
        Support centred = Support.ofMean(Matrix.identity(covariances.get(0).rows()));
        return Kernels.active().eigen(centred.definite(covariances));
    }

    private static double squaredDistance(Eigen eigen) {
        return Arrays.stream(eigen.values())
                .map(Math::log)
                .map(log -> log * log)
                .sum();
    }

    private record Stretching(double wanted) implements AdaptiveStep {
        @Override
        public Domain applyOffline(Domain domain, Notices notices) {
            List<Eigen> all = decomposed(domain.data());
            double dispersion = Arrays.stream(domain.positions(label -> label != Domain.REST))
                    .mapToDouble(trial -> squaredDistance(all.get(trial)))
                    .average()
                    .orElse(0);
            return domain.with(stretched(all, dispersion));
        }

        @Override
        public Tracker track(Tracking tracking) {
            return new Running(this, tracking.decay());
        }

        Covariances stretched(List<Eigen> trials, double dispersion) {
            double power = dispersion > NO_SPREAD ? Math.sqrt(wanted / dispersion) : 1;
            return new Covariances(trials.stream()
                    .map(eigen -> Spd.symmetrised(eigen.map(value -> Math.pow(value, power))))
                    .toList());
        }
    }

    private static final class Running implements Tracker {
        private final Stretching stretching;
        private final double decay;
        private double weight;
        private double dispersion;

        Running(Stretching stretching, double decay) {
            this.stretching = stretching;
            this.decay = decay;
        }

        @Override
        public Data next(Data trial, int label, boolean adapt) {
            List<Eigen> one = decomposed(trial);
            if (adapt && label != Domain.REST) {
                weight = weight * decay + 1;
                dispersion += (squaredDistance(one.get(0)) - dispersion) / weight;
            }
            return stretching.stretched(one, dispersion);
        }

        @Override
        public void realign() {
            weight = 0;
            dispersion = 0;
        }

        @Override
        public State save() {
            return State.EMPTY.with("weight", weight).with("dispersion", dispersion);
        }

        @Override
        public void resume(State saved) {
            weight = saved.number("weight");
            dispersion = saved.number("dispersion");
        }
    }
}
