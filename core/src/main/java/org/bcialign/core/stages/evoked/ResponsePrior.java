package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/**
 * The belief about a new person's aligned response, before any of their flashes: a mixture of Gaussians that differ in
 * their means alone. One mean is the formula's, which takes over when the sources do not suit the person.
 *
 * @param guesses one mean per row
 * @param chances per guess
 * @param departures rows whose scatter is the covariance about a guess, beside that of the courses
 * @param courses of {@link P300Shape#courses}
 * @param lagged the sources' background; empty without any
 */
record ResponsePrior(Matrix guesses, List<Double> chances, Matrix departures, Matrix courses, Matrix lagged) {
    /** Of the guesses: the sources' response, the formula's, and the sources' with the polarity reversed. */
    private static final List<Double> CHANCES = List.of(0.88, 0.1, 0.02);
    /** What the formula counts for among the sources. It is little, as the formula is also a guess of its own. */
    private static final double FORMULA_SOURCES = 0.2;
    /** The seconds by which a person's response is typically earlier or later than a source's. */
    private static final double JITTER = 0.035;
    /** The part of the sources' spread that a new person repeats. The rest is each source's own. */
    private static final double SHARED = 0.6;
    /** The standard deviation of a guess's amplitude, as a part of it. */
    private static final double AMPLITUDE = 0.4;

    private static final int MOST_DEPARTURES = 32;

    /** Weighs each source by its reliability. */
    static ResponsePrior of(P300Shape formula, Sources sources) {
        Matrix responses = sources.responses();
        double[] reliabilities = sources.reliabilities();
        Matrix waves = formula.waves();
        Matrix expected = Rows.mean(waves).times(waves.rows());
        double total = FORMULA_SOURCES + Arrays.stream(reliabilities).sum();
        if (total == FORMULA_SOURCES) {
            return new ResponsePrior(expected, List.of(1.0), waves, formula.courses(), sources.lagged());
        }
        Matrix blend = Matrix.ofRows(reliabilities)
                .times(responses)
                .plus(FORMULA_SOURCES, expected)
                .times(1 / total);
        double[] scales = Arrays.stream(reliabilities)
                .map(reliability -> Math.sqrt(SHARED * reliability / (3 * total)))
                .toArray();
        Eigen spread = Rows.axes(Matrix.stack(DoubleStream.of(-JITTER, 0, JITTER)
                .mapToObj(delay ->
                        Rows.scaled(Rows.shifted(formula.shape().delayed(responses, delay), -1, blend), scales))
                .toList()));
        int axes = spread.values().length;
        Matrix leading = spread.scaledVectors(Math::sqrt)
                .selectRows(IntStream.range(Math.max(0, axes - MOST_DEPARTURES), axes)
                        .toArray());
        return new ResponsePrior(
                Matrix.stack(List.of(blend, expected, blend.times(-1))),
                CHANCES,
                Matrix.stack(List.of(waves, blend.times(AMPLITUDE), leading)),
                formula.courses(),
                sources.lagged());
    }
}
