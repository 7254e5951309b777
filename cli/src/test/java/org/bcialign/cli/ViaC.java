package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.simulate.Simulator;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Matrix;
import org.bcialign.testing.HostCase;
import org.bcialign.testing.Installation;
import org.bcialign.testing.Program;

/** The compiled C library, which joins this JVM and loads the archive's jars. */
final class ViaC
        implements EntryPoint, EntryPoint.Trains, EntryPoint.Classifies, EntryPoint.Aligns, EntryPoint.Streams {
    /** Of {@code score} in {@code bcialign_decision}. */
    private static final int SCORE_OFFSET = 40;

    private final SimulatedLab lab;
    private NativeLibrary library;

    ViaC(SimulatedLab lab) {
        this.lab = lab;
    }

    @Override
    public SimulatedLab lab() {
        return lab;
    }

    /** The study brings the first subject, and the session records the second. */
    @Override
    public void train(String pipeline, Path model) {
        Path study = lab.file("first.yaml");
        HostCase.write(study, HostCase.read(lab.study()) + "select: {subject: [sim1]}\n");
        Recording second = lab.read("sim2");
        long session = open(HostSettings.newBuilder()
                .setSession(SimulatedLab.settings(second, false).toBuilder().clearCueCodes())
                .setTraining(lab.training(pipeline))
                .setStudy(study.toString()));
        second.events().forEach(event -> call("mark", session, event.code(), event.onset(), 0));
        call("push_at", session, 0.0, second.segments().get(0).values(), second.samples(), null);
        call("train", session, model.toString());
        call("close", session);
    }

    @Override
    public double[] classify(String pipeline, Adapt adapt) {
        List<Matrix> trials = lab.trials();
        List<Matrix> others = lab.newTrials();
        double[] probabilities = new double[2 * others.size()];
        call(
                "classify",
                method(pipeline, adapt),
                SimulatedLab.flat(trials),
                lab.labels(),
                trials.size(),
                trials.get(0).rows(),
                trials.get(0).columns(),
                2,
                Simulator.RATE,
                SimulatedLab.flat(others),
                others.size(),
                probabilities);
        return IntStream.range(0, others.size())
                .mapToDouble(i -> probabilities[2 * i + 1])
                .toArray();
    }

    @Override
    public double[] align(String method, Adapt adapt) {
        List<Matrix> trials = lab.trials();
        double[] signal = SimulatedLab.flat(trials);
        double[] aligned = new double[signal.length];
        call(
                "align",
                method(method, adapt),
                signal,
                trials.size(),
                trials.get(0).rows(),
                trials.get(0).columns(),
                aligned);
        return aligned;
    }

    @Override
    public Playing open(String model, Recording recording, boolean speller) {
        long session =
                open(HostSettings.newBuilder().setModel(model).setSession(SimulatedLab.settings(recording, speller)));
        return new Playing() {
            @Override
            public void mark(Event event) {
                call("mark", session, event.code(), event.onset(), event.stimulus());
            }

            @Override
            public void push(Matrix block) {
                call("push", session, block.values(), block.columns(), null);
            }

            @Override
            public void pushAt(double time, Matrix block) {
                call("push_at", session, time, block.values(), block.columns(), null);
            }

            @Override
            public Heard finish() {
                call("control", session, SessionCommand.END_RUN.getNumber());
                Heard heard = heard(session);
                call("close", session);
                return heard;
            }
        };
    }

    private Heard heard(long session) {
        try (Memory result = new Memory(128)) {
            DoubleStream.Builder scores = DoubleStream.builder();
            while (call("next_decision", session, result, null) == 0) {
                scores.add(result.getDouble(SCORE_OFFSET));
            }
            StringBuilder text = new StringBuilder();
            while (call("next_selection", session, result) == 0) {
                text.append(SimulatedLab.letter(result.getInt(0), result.getInt(Integer.BYTES)));
            }
            text.append(' ');
            for (int index = 0; call("letter", session, index, result) == 0; index++) {
                text.append(SimulatedLab.letter(result.getInt(0), result.getInt(Integer.BYTES)));
            }
            return new Heard(
                    scores.build().toArray(),
                    text.toString(),
                    Stream.generate(() -> text("next_notice", session))
                            .takeWhile(Objects::nonNull)
                            .toList());
        }
    }

    private long open(HostSettings.Builder settings) {
        long[] session = new long[1];
        try {
            call("open", JsonFormat.printer().print(settings), session);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
        return session[0];
    }

    private static String method(String name, Adapt adapt) {
        return "{\"method\": \"" + name + "\", \"causal\": " + (adapt == Adapt.CAUSAL) + "}";
    }

    private int call(String function, Object... arguments) {
        int status = library().getFunction("bcialign_" + function).invokeInt(arguments);
        assertThat(status).as(() -> text("last_error")).isNotNegative();
        return status;
    }

    private String text(String function, Object... arguments) {
        return library().getFunction("bcialign_" + function).invokeString(arguments, false);
    }

    private NativeLibrary library() {
        if (library == null) {
            Path build = lab.file("build");
            Program.run(lab.file(""), "cmake", "-S", Installation.home().resolve("native"), "-B", build)
                    .succeeded();
            Program.run(build, "cmake", "--build", ".", "--target", "bcialign").succeeded();
            library = NativeLibrary.getInstance(
                    build.resolve(System.mapLibraryName("bcialign")).toString());
        }
        return library;
    }
}
