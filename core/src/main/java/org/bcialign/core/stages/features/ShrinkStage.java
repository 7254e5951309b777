package org.bcialign.core.stages.features;

import java.util.List;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;

/**
 * Shrinks covariances toward a multiple of the identity. In a narrow band a trial has fewer independent samples than
 * channels, and the logarithms of its smallest eigenvalues would drown the rest.
 */
public final class ShrinkStage extends PerDomainStage {
    public ShrinkStage() {
        super("shrink", "Shrinks aligned covariances toward the identity", Kind.COVARIANCES, Kind.COVARIANCES);
    }

    @Override
    public List<Option> options() {
        return List.of(Option.number("amount", 0.1, 0, 1));
    }

    @Override
    protected Step step(Options options) {
        double amount = options.number("amount");
        return data -> new Covariances(Spd.covariances(data).stream()
                .map(c -> c.times(1 - amount).plus(amount * c.trace() / c.rows(), Matrix.identity(c.rows())))
                .toList());
    }
}
