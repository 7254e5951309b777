package org.bcialign.core.stages.features;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.core.signal.Band;
import org.bcialign.core.signal.Flicker;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;
import org.bcialign.spi.Trials;

/**
 * The covariances of a narrow band around each light, as the blocks of one matrix (Kalunga et al. 2016). Different bands
 * do not correlate, so the rest of that matrix is zero, as in pyRiemann's BlockCovariances.
 */
public final class FilterBankCovarianceStage extends PerDomainStage {
    public FilterBankCovarianceStage() {
        super(
                "fbcov",
                "SSVEP: the covariances of a band around each light, in one matrix",
                Kind.TRIALS,
                Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        // A narrow band has few independent samples, so the default estimator is one that shrinks.
        return List.of(
                Flicker.OPTION,
                Option.number("width", 1, 0.01, 100),
                Option.choice(CovarianceEstimator.OPTION.name(), "lwf", "cov", "oas"));
    }

    @Override
    protected Step step(Options options) {
        List<Double> lights = Flicker.lights(Flicker.of(options));
        double half = options.number("width") / 2;
        CovarianceEstimator estimator = CovarianceEstimator.of(options);
        return data -> {
            Flicker.requireSampled(Collections.max(lights), ((Trials) data).rate());
            List<Trials> bands = lights.stream()
                    .map(hertz -> (Trials) new Band(Math.max(0, hertz - half), hertz + half).apply(data))
                    .toList();
            return new Covariances(IntStream.range(0, data.size())
                    .mapToObj(trial -> blockDiagonal(bands.stream()
                            .map(band -> estimator.covariance(band.signals().get(trial)))
                            .toList()))
                    .toList());
        };
    }

    private static Matrix blockDiagonal(List<Matrix> blocks) {
        int size = blocks.get(0).rows();
        return Matrix.of(
                size * blocks.size(),
                size * blocks.size(),
                (i, j) -> i / size == j / size ? blocks.get(i / size).get(i % size, j % size) : 0);
    }
}
