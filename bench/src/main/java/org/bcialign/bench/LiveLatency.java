package org.bcialign.bench;

import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Cohort;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epoching;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.FilterDesign;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.live.LocalSession;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/**
 * Times a live session through the C library, in process and remote, and follows its heap for some simulated hours.
 *
 * <p>Usage: {@code bench/java org.bcialign.bench.LiveLatency [HOURS]}, where the default is 8.
 */
public final class LiveLatency {
    private static final int CHANNELS = 64;
    private static final int CHUNK = 32;
    private static final double RATE = 500;
    private static final int SLIDING_RUNS = 3;

    private LiveLatency() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int hours = args.length > 0 ? Integer.parseInt(args[0]) : 8;
        Path root = Path.of(System.getProperty("bcialign.root"));
        Path build = root.resolve("bench/target/latency");
        run("cmake", "-S", root.resolve("bench/src/main/native"), "-B", build, "-DCMAKE_BUILD_TYPE=Release");
        run("cmake", "--build", build);
        Process server = new ProcessBuilder(
                        root.resolve("cli/target/home/bcialign/bin/bcialign").toString(), "serve", "--port", "0")
                .start();
        try {
            String address = server.inputReader().readLine().replace("Listening on ", "");
            System.out.println(
                    "| Pipeline | Where | Hours | p50 | p99 | Worst | First decision | Median decision | Peak MB, early | Peak MB, end |");
            System.out.println("|---".repeat(10) + "|");
            for (String pipeline : List.of("ea-csp-lda", "ra-ts-lr", "auto")) {
                Path model = build.resolve(pipeline + ".model");
                ModelFile.write(train(pipeline), model);
                HostSettings.Builder host =
                        HostSettings.newBuilder().setModel(model.toString()).setSession(settings());
                time(build, pipeline + " | In process", host, pipeline.equals("ea-csp-lda") ? hours : hours / 8.0);
                time(build, pipeline + " | Remote", host.setServer(address), hours / 8.0);
            }
            for (int run = 0; run < SLIDING_RUNS; run++) {
                timeSliding(build, "ea-csp-lda", 0.25);
            }
            timeSliding(build, "auto", 0.05);
        } finally {
            server.destroy();
        }
        System.out.println(
                "\nLive heap in MB after each hour of ea-csp-lda: " + heapByHour(train("ea-csp-lda"), hours));
    }

    private static SessionSettings.Builder settings() {
        return SessionSettings.newBuilder()
                .addAllChannels(ChannelNames.numbered(CHANNELS))
                .setRate(RATE);
    }

    private static Matrix noise(Random random, int samples) {
        return Matrix.of(CHANNELS, samples, (row, sample) -> 10 * random.nextGaussian());
    }

    /** On noise, as the time does not depend on what was learnt. */
    private static TrainedModel train(String pipeline) {
        Preprocessing preprocessing = new Preprocessing(
                Paradigms.MOTOR_IMAGERY,
                ChannelNames.numbered(CHANNELS),
                RATE,
                new FilterDesign(FilterDesign.Type.BUTTERWORTH, 4, 8, 30, false),
                new Epoching(
                        new ClassCodes(List.of("left", "right"), Map.of("0", 0, "1", 1)),
                        Optional.of(new Window(0.5, 3.5)),
                        1,
                        Optional.empty(),
                        Set.of()));
        Random random = new Random(0);
        List<Event> cues = IntStream.range(0, 20)
                .mapToObj(i -> new Event(Integer.toString(i % 2), 0, 4.0 * i))
                .toList();
        List<Epochs> subjects = Stream.of("a", "b", "c")
                .map(name -> new Epocher(preprocessing, Kind.TRIALS, Notices.IGNORE)
                        .add(new Recording(
                                name,
                                preprocessing.channels(),
                                RATE,
                                Recording.Layout.CONTINUOUS,
                                List.of(noise(random, 80 * (int) RATE)),
                                cues))
                        .finish(name, ""))
                .toList();
        return TrainedModel.train(
                new Cohort(preprocessing, subjects), Pipeline.parse(pipeline), 0, "noise", "", Notices.IGNORE);
    }

    private static void time(Path build, String name, HostSettings.Builder host, double hours)
            throws IOException, InterruptedException {
        String figures = run(build.resolve("latency"), JsonFormat.printer().print(host), hours);
        System.out.println("| " + name + " | " + Text.number(hours) + " | "
                + figures.strip().replace(" ", " | ") + " |");
    }

    private static void timeSliding(Path build, String pipeline, double hours)
            throws IOException, InterruptedException {
        HostSettings.Builder host = HostSettings.newBuilder()
                .setModel(build.resolve(pipeline + ".model").toString())
                .setSession(settings().setStep(0.125));
        time(build, pipeline + ", sliding 8 times a second | In process", host, hours);
    }

    private static List<String> heapByHour(TrainedModel model, int hours) {
        Random random = new Random(1);
        List<Matrix> blocks =
                Stream.generate(() -> noise(random, CHUNK)).limit(97).toList();
        List<String> megabytes = new ArrayList<>();
        try (SessionChannel session =
                new LocalSession(SessionSetup.of(settings().build()).with(model), Notices.IGNORE)) {
            int perHour = (int) (3600 * RATE / CHUNK);
            for (int i = 0; i < hours * perHour; i++) {
                session.push(
                        blocks.get(i % blocks.size()),
                        i % 125 == 0 ? List.of(new Event("", 0, i * CHUNK / RATE)) : List.of());
                if ((i + 1) % perHour == 0) {
                    ManagementFactory.getMemoryMXBean().gc();
                    megabytes.add(Text.rounded(
                            ManagementFactory.getMemoryMXBean()
                                            .getHeapMemoryUsage()
                                            .getUsed()
                                    / 1e6,
                            1));
                }
            }
        }
        return megabytes;
    }

    private static String run(Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command[0] + " failed: " + output);
        }
        return output;
    }
}
