package org.bcialign.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.evaluate.CrossSubject;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Progress;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.formats.study.StudyLoader;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Notices;

/**
 * The scores in docs/results.md, with the calibration error that {@code evaluate} does not print.
 *
 * <p>Usage: {@code bench/java org.bcialign.bench.AutoFigures STUDY offline|causal PIPELINE...}
 */
public final class AutoFigures {
    private static final int BINS = 10;
    private static final double CONFIDENCE = 0.8;

    private AutoFigures() {}

    public static void main(String[] arguments) {
        List<Pipeline> pipelines =
                Arrays.stream(arguments).skip(2).map(Pipeline::parse).toList();
        Adapt adapt = Adapt.valueOf(arguments[1].toUpperCase(Locale.ROOT));
        Cohort cohort = new StudyLoader(StudyFile.read(Path.of(arguments[0])), Notices.IGNORE, Progress.IGNORE)
                .loadFor(pipelines);
        List<Outcome> all = Parallel.usingAllCores(
                () -> new CrossSubject(cohort, adapt, 0, Notices.IGNORE).run(pipelines, Progress.IGNORE));
        System.out.println(
                "accuracy balanced auc log-loss calibration-error kept-at-0.8 accuracy-of-kept last-class-kept pipeline");
        for (Pipeline pipeline : pipelines) {
            print(all.stream()
                    .filter(outcome -> outcome.pipeline().equals(pipeline.text()))
                    .toList());
        }
    }

    private static void print(List<Outcome> outcomes) {
        List<Prediction> scored = outcomes.stream()
                .flatMap(outcome -> outcome.predictions().stream())
                .filter(one -> one.predicted() >= 0 && one.cue().label() >= 0)
                .toList();
        Metrics kept = Metrics.of(
                scored.stream().map(one -> one.abstainingBelow(CONFIDENCE)).toList());
        System.out.printf(
                Locale.ROOT,
                "%.2f %.2f %.4f %.3f %.3f %.1f %.1f %.1f %s%n",
                100 * mean(outcomes, Metrics::accuracy),
                100 * mean(outcomes, Metrics::balancedAccuracy),
                mean(outcomes, Metrics::auc),
                scored.stream()
                        .mapToDouble(
                                one -> -Math.log(one.probabilities()[one.cue().label()]))
                        .average()
                        .orElseThrow(),
                calibrationError(scored),
                100.0 * kept.trials() / scored.size(),
                100 * kept.accuracy(),
                100 * keptOfLastClass(scored),
                outcomes.get(0).pipeline());
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Metrics> measure) {
        return outcomes.stream()
                .map(Outcome::metrics)
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }

    /** Under a rare class, abstaining can keep most trials and still lose most of that class. */
    private static double keptOfLastClass(List<Prediction> scored) {
        return scored.stream()
                .filter(one -> one.cue().label() == one.probabilities().length - 1)
                .mapToDouble(one -> one.abstainingBelow(CONFIDENCE).predicted() >= 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** How far the last class's probability lies from its frequency, on average over bins of that probability. */
    private static double calibrationError(List<Prediction> scored) {
        double[] gaps = new double[BINS];
        for (Prediction one : scored) {
            int last = one.probabilities().length - 1;
            double p = one.probabilities()[last];
            gaps[Math.min(BINS - 1, (int) (p * BINS))] += p - (one.cue().label() == last ? 1 : 0);
        }
        return Arrays.stream(gaps).map(Math::abs).sum() / scored.size();
    }
}
