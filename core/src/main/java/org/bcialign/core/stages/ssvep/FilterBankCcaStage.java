package org.bcialign.core.stages.ssvep;

import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Band;
import org.bcialign.core.signal.Flicker;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Trials;

/** Chen et al. 2015. Band n starts just under the slowest light's harmonic n, so weak harmonics get a say. */
public final class FilterBankCcaStage extends CorrelationStage {
    private static final double MARGIN_HERTZ = 2;

    public FilterBankCcaStage() {
        super("fbcca", "SSVEP: filter-bank CCA, which adds the correlations of ever higher bands");
    }

    @Override
    public List<Option> options() {
        return List.of(Flicker.OPTION, HARMONICS, FLANKS, Option.integer("bands", 3, 1, 16));
    }

    @Override
    Matrix squaredCorrelations(Trials trials, Sinusoids sinusoids, double slowest, Options options) {
        return IntStream.rangeClosed(1, options.integer("bands"))
                .filter(n -> n * slowest < trials.rate() / 2)
                .mapToObj(n -> {
                    Band band = new Band(Math.max(0, n * slowest - MARGIN_HERTZ), Double.POSITIVE_INFINITY);
                    return sinusoids
                            .squaredCorrelations((Trials) band.apply(trials))
                            .times(Math.pow(n, -1.25) + 0.25);
                })
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
