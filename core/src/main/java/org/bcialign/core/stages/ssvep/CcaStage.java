package org.bcialign.core.stages.ssvep;

import java.util.List;
import org.bcialign.core.signal.Flicker;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Trials;

/** Canonical correlation analysis (Lin et al. 2006). */
public final class CcaStage extends CorrelationStage {
    public CcaStage() {
        super("cca", "SSVEP: the log of the canonical correlation with each light's sines and cosines");
    }

    @Override
    public List<Option> options() {
        return List.of(Flicker.OPTION, HARMONICS, FLANKS);
    }

    @Override
    Matrix squaredCorrelations(Trials trials, Sinusoids sinusoids, double slowest, Options options) {
        return sinusoids.squaredCorrelations(trials);
    }
}
