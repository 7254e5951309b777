package org.bcialign.core.stages.ssvep;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.pipeline.PerDomainStage;
import org.bcialign.core.signal.Flicker;
import org.bcialign.core.stages.alignment.OwnMean;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Options;
import org.bcialign.spi.Step;

/**
 * Takes a person's background out of each light's score, and gives the rest in standard deviations of that background.
 *
 * <p>The mean of a light's own scores would hold the response too, and would teach a person away from a light that they
 * look at for long. So the background is measured at the flanks: a frequency on each side, where nothing flickers. The
 * lights' own means correct that only as far as they are even, which shows that the lights took turns.
 */
public final class BackgroundStage extends PerDomainStage {
    /** In Hz from the light, the best first. A window of a second or more keeps them apart from it. */
    private static final List<Double> DISTANCES = List.of(1.0, 1.5, 2.0, 2.5, 3.0);

    private static final double CLEARANCE_HERTZ = 0.45;

    /** The spread of a score where nothing flickers, until the person's own is known, and the trials that it counts for. */
    private static final double USUAL_SPREAD = 0.15;

    private static final double USUAL_TRIALS = 2;

    public BackgroundStage() {
        super(
                "background",
                "SSVEP: each light's score above the person's background, after cca or fbcca with flanks=true",
                Kind.FEATURES,
                Kind.FEATURES);
    }

    /** The lights, then a flank below each, then one above each. */
    static List<Double> withFlanks(List<Double> lights) {
        return Stream.of(0, -1, 1)
                .flatMap(side -> lights.stream().map(light -> light + side * distance(light, lights)))
                .toList();
    }

    private static double distance(double light, List<Double> lights) {
        return DISTANCES.stream()
                .filter(distance ->
                        distance < light && isClear(light - distance, lights) && isClear(light + distance, lights))
                .findFirst()
                .orElse(Math.min(DISTANCES.get(0), light / 2));
    }

    private static boolean isClear(double flank, List<Double> lights) {
        return DoubleStream.of(flank, 2 * flank)
                .noneMatch(hertz -> Flicker.isMains(hertz, CLEARANCE_HERTZ)
                        || lights.stream()
                                .anyMatch(light -> Math.abs(hertz - light) < CLEARANCE_HERTZ
                                        || Math.abs(hertz - 2 * light) < CLEARANCE_HERTZ));
    }

    @Override
    protected Step step(Options options) {
        return new OwnMean(BackgroundStage::withSquares, BackgroundStage::aboveBackground, false);
    }

    private static Matrix withSquares(Matrix scores) {
        int width = scores.columns();
        if (width % 3 != 0) {
            throw new InputException("background needs three scores per light. Put fbcca(flanks=true) before it.");
        }
        return Matrix.of(
                scores.rows(),
                2 * width,
                (i, j) -> j < width ? scores.get(i, j) : Math.pow(scores.get(i, j - width), 2));
    }

    private static Matrix aboveBackground(Matrix scores, Matrix moments, double trials) {
        int lights = scores.columns() / 3;
        double[] means = moments.values();
        double[] flanks = new double[lights];
        Arrays.setAll(flanks, k -> (means[lights + k] + means[2 * lights + k]) / 2);
        DoubleSummaryStatistics excess = IntStream.range(0, lights)
                .mapToDouble(k -> means[k] - flanks[k])
                .summaryStatistics();
        double evenness = excess.getMin() > 0 ? excess.getMin() / excess.getMax() : 0;
        double variance = IntStream.range(lights, 3 * lights)
                .mapToDouble(j -> means[3 * lights + j] - means[j] * means[j])
                .average()
                .orElseThrow();
        double spread = Math.sqrt(
                (USUAL_TRIALS * USUAL_SPREAD * USUAL_SPREAD + trials * variance) / (USUAL_TRIALS + trials - 1));
        return Matrix.of(scores.rows(), lights, (i, k) -> {
            double own = means[k] - flanks[k] - excess.getAverage();
            return (scores.get(i, k) - flanks[k] - evenness * own) / spread;
        });
    }
}
