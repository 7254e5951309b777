package org.bcialign.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.workflow.demo.SimulatedStudy;

/**
 * Times the 27 pipelines of Wu et al. 2022, with 0 to 20 labelled trials and 30 repeats, through the launcher and with
 * every output, on simulated subjects shaped like BCI Competition IV 2a. Memory is read from Linux's /proc.
 *
 * <p>Run it with {@code bench/java org.bcialign.bench.Grid [trials per subject]}.
 */
public final class Grid {
    private static final int SUBJECTS = 9;
    private static final int CHANNELS = 22;

    private Grid() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int trials = args.length > 0 ? Integer.parseInt(args[0]) : 144;
        String launcher =
                Path.of(System.getProperty("bcialign.root"), "bcialign").toString();
        Path folder = Files.createTempDirectory("bcialign-grid");
        try {
            Path study = SimulatedStudy.write(folder, Paradigms.MOTOR_IMAGERY, SUBJECTS, trials, CHANNELS);
            // The launcher builds on first use, which must not be timed.
            new ProcessBuilder(launcher, "--version").inheritIO().start().waitFor();
            List<String> command = new ArrayList<>(List.of(launcher, "evaluate", study.toString(), "--pipeline"));
            command.addAll(pipelines());
            command.addAll(List.of("--labelled", "0,4,8,12,16,20", "--repeats", "30"));
            command.addAll(List.of("--out", folder.resolve("results").toString()));
            System.out.printf("%s simulated subjects x %s trials x %s channels%n", SUBJECTS, trials, CHANNELS);
            measure(command);
        } finally {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static List<String> pipelines() {
        return Stream.of("", "ea-", "ps-")
                .flatMap(prefix -> Stream.of("csp-", "ccsp-", "rcsp-").map(filter -> prefix + filter))
                .flatMap(prefix -> Stream.of("lda", "clda", "war").map(classifier -> prefix + classifier))
                .toList();
    }

    private static void measure(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command).inheritIO().start();
        long kilobytes = 0;
        Duration cpu = Duration.ZERO;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            kilobytes = Math.max(kilobytes, peakKilobytes(process));
            cpu = process.info().totalCpuDuration().orElse(cpu);
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException("The grid ended with status " + process.exitValue() + ".");
        }
        System.out.printf(
                "Wall time %.0f s, CPU time %s s on %s cores, peak resident memory %s MB%n",
                (System.nanoTime() - start) / 1e9,
                cpu.toSeconds(),
                Runtime.getRuntime().availableProcessors(),
                kilobytes / 1024);
    }

    private static long peakKilobytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            // It has just ended.
            return 0;
        }
    }
}
