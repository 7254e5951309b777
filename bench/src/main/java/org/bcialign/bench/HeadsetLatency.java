package org.bcialign.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;
import org.bcialign.live.Live;
import org.bcialign.live.LivePlan;
import org.bcialign.live.lsl.InSight;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Outlet;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.lsl.StreamKind;
import org.bcialign.live.lsl.StreamLostException;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionSetup;

/**
 * `live` on simulated EEG of 64 channels at 1,000 Hz, while it records and Chromium shows its page.
 *
 * <p>{@code scripts/isolated bench/java org.bcialign.bench.HeadsetLatency [SECONDS [MINUTES [STEP [MODEL]]]]} first sends so
 * many seconds in real time, and times each decision from the push of its window's last sample to its arrival at an
 * inlet. Decisions come every STEP seconds, which may be 5 at most. Then it sends so many minutes as fast as they are decoded, and measures the memory. Build it beforehand, as with {@code bench/java -version}, since Maven has no network there.
 */
public final class HeadsetLatency {
    private static final double RATE = 1000;
    private static final int CHUNK = 10;
    private static final double LEAD_SECONDS = 10;
    private static final int WARM_UP_DECISIONS = 20;
    private static final int MEMORY_READINGS = 6;
    private static final List<String> CHANNELS = List.of(("Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F7 F5 F3 F1 Fz F2 F4 F6 F8"
                    + " FT7 FC5 FC3 FC1 FCz FC2 FC4 FC6 FT8 T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10 TP7 CP5 CP3 CP1 CPz CP2"
                    + " CP4 CP6 TP8 P7 P5 P3 P1 Pz P2 P4 P6 P8 PO7 PO3 POz PO4 PO8 O1 Oz O2 Iz")
            .split(" "));

    private final Lsl lsl;
    private final Outlet amplifier;
    private final Inlet decisions;
    private final Matrix signal = new Simulator(Paradigms.MOTOR_IMAGERY, CHANNELS.size(), 1)
            .subject(1, 40)
            .segments()
            .get(0);
    private final double start;
    private long sent;

    private HeadsetLatency(Lsl lsl, Outlet amplifier, Inlet decisions) {
        this.lsl = lsl;
        this.amplifier = amplifier;
        this.decisions = decisions;
        start = lsl.now();
    }

    public static void main(String[] arguments) throws IOException, StreamLostException {
        for (NetworkInterface device : NetworkInterface.networkInterfaces().toList()) {
            if (!device.isLoopback()) {
                throw new IllegalStateException("LSL would reach the network. Run this under scripts/isolated.");
            }
        }
        int seconds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 180;
        int minutes = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 60;
        double step = arguments.length > 2 ? Double.parseDouble(arguments[2]) : 0.25;
        SessionSetup setup = SessionSetup.of(
                        SessionSettings.newBuilder().setStep(step).build())
                .with(ModelSource.named(arguments.length > 3 ? arguments[3] : "builtin:hands"));
        Path folder = Files.createTempDirectory("bcialign-bench");
        LivePlan plan = new LivePlan(
                setup,
                setup,
                List.of(),
                "",
                LivePlan.NO_MARKERS,
                List.of(),
                Double.POSITIVE_INFINITY,
                Optional.of(folder.resolve("bench.xdf")),
                0);
        try {
            measure(plan, folder, seconds, minutes);
        } finally {
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static void measure(LivePlan plan, Path folder, int seconds, int minutes)
            throws IOException, StreamLostException {
        Lsl lsl = Lsl.load();
        List<Channel> channels = CHANNELS.stream()
                .map(name -> new Channel(name, "microvolts", "EEG"))
                .toList();
        Notices errors = System.err::println;
        CompletableFuture<Void> stop = new CompletableFuture<>();
        try (Engine engine = Engine.of(HostSettings.getDefaultInstance());
                Outlet amplifier =
                        new Outlet(lsl, new StreamKind("bench", "EEG", RATE, StreamKind.Format.DOUBLE, channels));
                Live live = new Live(lsl, engine, plan, errors::warn, errors)) {
            CompletableFuture<Void> session = CompletableFuture.runAsync(() -> live.run(stop::isDone));
            openPage(live.address(), folder);
            try (Inlet decisions = decisionsOf(lsl)) {
                decisions.open();
                while (!amplifier.hasListener() && !session.isDone()) {
                    LockSupport.parkNanos(100_000_000);
                }
                HeadsetLatency bench = new HeadsetLatency(lsl, amplifier, decisions);
                if (seconds > 0) {
                    bench.timeDecisions(seconds);
                }
                bench.watchMemory(minutes);
            } finally {
                stop.complete(null);
                session.join();
            }
        }
    }

    private static void openPage(String address, Path folder) throws IOException {
        // Under scripts/isolated every user is root, for whom Chromium has no sandbox.
        String flags = "--headless --no-sandbox --disable-gpu --disable-quic --no-first-run --disable-sync"
                + " --disable-background-networking --disable-component-update --remote-debugging-port=0"
                + " --window-size=1280,800";
        ProcessBuilder chromium = new ProcessBuilder(("chromium " + flags).split(" "));
        chromium.command().addAll(List.of("--user-data-dir=" + folder.resolve("profile"), address));
        chromium.environment().put("TMPDIR", folder.toString());
        chromium.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static Inlet decisionsOf(Lsl lsl) throws StreamLostException {
        try (InSight look = lsl.look(5)) {
            Sighting stream = look.streams().stream()
                    .filter(each -> each.name().equals("bcialign-decisions"))
                    .findFirst()
                    .orElseThrow();
            return look.connect(stream);
        }
    }

    private void timeDecisions(int seconds) throws StreamLostException {
        double[] pushed = new double[(int) (seconds * RATE / CHUNK)];
        double[] arrived = new double[pushed.length];
        double[] ends = new double[pushed.length];
        int count = 0;
        for (int chunk = 0; chunk < pushed.length; chunk++) {
            double due = start + (chunk + 1) * CHUNK / RATE;
            while (lsl.now() < due) {
                for (Inlet.Texts decision : decisions.pullText(Math.max(0, due - lsl.now()))) {
                    arrived[count] = lsl.now();
                    ends[count++] = decision.stamp();
                }
            }
            pushed[chunk] = push(CHUNK);
        }
        if (count <= WARM_UP_DECISIONS) {
            throw new IllegalArgumentException(
                    "Only " + count + " decisions came, which is too few. Give more seconds.");
        }
        double[] delays = IntStream.range(WARM_UP_DECISIONS, count)
                .mapToDouble(i -> 1e3 * (arrived[i] - pushed[(int) (Math.round((ends[i] - start) * RATE) - 1) / CHUNK]))
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%d decisions: median %.1f ms, p99 %.1f ms, longest %.1f ms%n",
                delays.length,
                delays[delays.length / 2],
                delays[(int) Math.ceil(0.99 * (delays.length - 1))],
                delays[delays.length - 1]);
    }

    /** Sends a second at a time, and never runs more than a few seconds ahead of the decisions. */
    private void watchMemory(int minutes) throws StreamLostException, IOException {
        double decided = start + sent / RATE;
        for (int reading = 1; reading <= MEMORY_READINGS && minutes > 0; reading++) {
            for (int second = 0; second < 60 * minutes / MEMORY_READINGS; second++) {
                push((int) RATE);
                while (decided < start + sent / RATE - LEAD_SECONDS) {
                    for (Inlet.Texts decision : decisions.pullText(1)) {
                        decided = decision.stamp();
                    }
                }
            }
            ManagementFactory.getMemoryMXBean().gc();
            System.out.printf(
                    Locale.ROOT,
                    "after %.0f min: heap %.1f MB, %s%n",
                    sent / RATE / 60,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
                    Files.readAllLines(Path.of("/proc/self/status")).stream()
                            .filter(line -> line.startsWith("VmRSS"))
                            .findFirst()
                            .orElseThrow());
        }
    }

    /** The signal runs forth and back, so that it never jumps. Gives the time of the push. */
    private double push(int samples) {
        long first = sent;
        long period = 2L * (signal.columns() - 1);
        Matrix block = Matrix.of(
                signal.rows(), samples, (row, i) -> signal.get(row, (int) Math.abs((first + i) % period - period / 2)));
        double[] stamps = new double[samples];
        Arrays.setAll(stamps, i -> start + (first + i) / RATE);
        sent += samples;
        double now = lsl.now();
        amplifier.push(block, stamps);
        return now;
    }
}
