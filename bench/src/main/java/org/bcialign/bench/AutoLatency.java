package org.bcialign.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigm;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.FittedPipeline;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Tracker;
import org.bcialign.spi.Tracking;
import org.bcialign.spi.Trials;

/**
 * The processor time that a live session spends in auto per decision, on simulated noise of 64 channels at 500 Hz.
 *
 * <p>Usage: {@code bench/java org.bcialign.bench.AutoLatency}
 */
public final class AutoLatency {
    private static final int CHANNELS = 64;
    private static final double RATE = 500;
    private static final int SOURCE_TRIALS = 40;
    private static final int DECISIONS = 500;

    private AutoLatency() {}

    public static void main(String[] arguments) {
        measure("ra-ts-lr", Paradigms.MOTOR_IMAGERY, 3);
        measure("auto", Paradigms.MOTOR_IMAGERY, 3);
        measure("ea-xdawn-slda", Paradigms.ERP, 0.8);
        measure("auto", Paradigms.ERP, 0.8);
    }

    private static void measure(String text, Paradigm paradigm, double seconds) {
        Random random = new Random(0);
        Supplier<Matrix> noise = () -> Matrix.of(CHANNELS, (int) (seconds * RATE), (i, j) -> random.nextGaussian());
        Tracker tracker = train(text, paradigm, seconds, noise).track(Tracking.NEVER_FORGET);
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        double[] millis = new double[DECISIONS];
        for (int i = 0; i < millis.length; i++) {
            Trials trial = new Trials(List.of(noise.get()), RATE);
            long start = clock.getCurrentThreadCpuTime();
            tracker.next(trial, Domain.UNLABELLED, true);
            millis[i] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "%-14s %-14s p50 %.2f ms  p99 %.2f ms  worst %.2f ms%n",
                paradigm,
                text,
                millis[DECISIONS / 2],
                millis[DECISIONS * 99 / 100],
                millis[DECISIONS - 1]);
    }

    private static FittedPipeline train(String text, Paradigm paradigm, double seconds, Supplier<Matrix> noise) {
        Epoching epoching = new Epoching(
                new ClassCodes(List.of("a", "b"), Map.of()),
                Optional.of(new Window(0, seconds)),
                1,
                Optional.empty(),
                Set.of());
        List<String> channels =
                IntStream.range(0, CHANNELS).mapToObj(i -> "E" + i).toList();
        List<Cue> cues = IntStream.range(0, SOURCE_TRIALS)
                .mapToObj(i -> new Cue("", i + 1, i * seconds, i % 2, 0))
                .toList();
        List<Epochs> sessions = Stream.of("p", "q")
                .map(subject -> new Epochs(
                        subject,
                        "",
                        cues,
                        new Trials(Stream.generate(noise).limit(SOURCE_TRIALS).toList(), RATE)))
                .toList();
        Cohort cohort = new Cohort(new Preprocessing(paradigm, channels, RATE, FilterDesign.NONE, epoching), sessions);
        return TrainedModel.train(cohort, Pipeline.parse(text), 0, "simulated", "", Notices.IGNORE)
                .pipeline();
    }
}
