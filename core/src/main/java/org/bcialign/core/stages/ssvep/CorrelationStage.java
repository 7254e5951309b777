package org.bcialign.core.stages.ssvep;

import java.util.Collections;
import java.util.List;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.core.signal.Flicker;
import org.bcialign.spi.Features;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Option;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;
import org.bcialign.spi.Trials;

/** The stages that give, for each light, the logarithm of a trial's correlation with that flicker. */
public abstract class CorrelationStage extends PerDomainStage {
    static final Option HARMONICS = Option.integer("harmonics", 2, 1, 16);
    static final Option FLANKS = Option.choice("flanks", "false", "true");

    CorrelationStage(String name, String summary) {
        super(name, summary, Kind.TRIALS, Kind.FEATURES);
    }

    /** Trials x frequencies. */
    abstract Matrix squaredCorrelations(Trials trials, Sinusoids sinusoids, double slowest, Options options);

    @Override
    protected final Step step(Options options) {
        List<Double> lights = Flicker.lights(Flicker.of(options));
        Sinusoids sinusoids = new Sinusoids(
                options.text(FLANKS.name()).equals("true") ? BackgroundStage.withFlanks(lights) : lights,
                options.integer(HARMONICS.name()));
        return data -> {
            Trials trials = (Trials) data;
            Flicker.requireSampled(Collections.max(lights), trials.rate());
            Matrix squares = squaredCorrelations(trials, sinusoids, Collections.min(lights), options);
            return new Features(Matrix.of(
                    squares.rows(),
                    squares.columns(),
                    (i, j) -> Math.log(Math.max(squares.get(i, j), Double.MIN_NORMAL)) / 2));
        };
    }
}
