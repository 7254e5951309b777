package org.bcialign.cli.commands;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Version;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.server.ModelStore;
import org.bcialign.server.RunningServer;
import org.bcialign.server.ServerLimits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = "Checks this installation, and says what to mend. Exits with 1 if anything fails.",
        footer = "%nExample: bcialign doctor --library build/libbcialign.so --server localhost:50051")
final class DoctorCommand extends BaseCommand {
    @Option(names = "--library", paramLabel = "FILE", description = "A build of libbcialign to check too.")
    Path library;

    @Mixin
    ServerOptions server;

    private boolean failed;

    @Override
    int exitStatus() {
        return failed ? 1 : 0;
    }

    @Override
    void run() {
        print("bcialign " + Version.current() + " on " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch"));
        check("Java", () -> Runtime.version() + " in " + System.getProperty("java.home"));
        check(
                "JVM for the hosts",
                () -> present(
                        Path.of(
                                System.getProperty("java.home"),
                                File.separatorChar == '\\' ? "bin" : "lib",
                                "server",
                                System.mapLibraryName("jvm")),
                        "Install a whole Java, and point JAVA_HOME at it."));
        check(
                "Jars for the hosts",
                () -> present(
                        Path.of(System.getProperty("bcialign.home", ""), "native", "boot.jar"),
                        "Unpack the archive again."));
        check("JNA", () -> Native.VERSION + ", " + Byte.SIZE * Native.POINTER_SIZE + " bits");
        check("Kernels", () -> Kernels.active().getClass().getSimpleName());
        check("Live session", () -> trial(HostSettings.getDefaultInstance()));
        check("gRPC on loopback", () -> {
            try (RunningServer own = new RunningServer(
                    RunningServer.Address.loopback(0), ModelStore.of(List.of()), new ServerLimits(1))) {
                return trial(HostSettings.newBuilder()
                        .setServer("127.0.0.1:" + own.port())
                        .build());
            }
        });
        checkLsl();
        if (!server.server.isEmpty()) {
            check("Server " + server.server, () -> trial(server.settings()));
        }
        if (library != null) {
            check("C library", this::tryLibrary);
        }
    }

    private void check(String what, Supplier<String> test) {
        try {
            print("ok    " + what + ": " + test.get());
        } catch (InputException | LinkageError e) {
            failed = true;
            print("FAIL  " + what + ": " + e.getMessage());
        }
    }

    /** Its absence is no failure, as only three commands need it. Nothing is sent to the network. */
    private void checkLsl() {
        if (Lsl.isInstalled()) {
            check("liblsl", () -> Lsl.load().toString());
        } else {
            print("note  liblsl: not found, so live, streams and play will not run. " + Lsl.HOW_TO_INSTALL);
        }
    }

    private static String present(Path file, String remedy) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is missing. " + remedy);
        }
        return file.toString();
    }

    /** Plays the same second twice, so that the second time it must come out with unit variance. */
    private static String trial(HostSettings where) {
        Matrix second = Matrix.of(1, 128, (row, sample) -> 20 * Math.sin(sample));
        SessionSettings.Builder settings = SessionSettings.newBuilder();
        settings.addChannels("Cz")
                .setRate(second.columns())
                .getAlignmentBuilder()
                .setMethod("ea");
        try (Engine engine = Engine.of(where);
                SessionChannel session = engine.open(SessionSetup.of(settings.build()), Notices.IGNORE)) {
            session.push(second, List.of());
            return judged(session.push(second, List.of()).aligned());
        }
    }

    private String tryLibrary() {
        NativeLibrary loaded = NativeLibrary.getInstance(
                present(library.toAbsolutePath(), "Build it as docs/reference/c-library.md says."));
        int version = loaded.getFunction("bcialign_abi_version").invokeInt(new Object[0]);
        Matrix signal = Matrix.of(1, 128, (row, sample) -> 20 * Math.sin(sample));
        double[] aligned = new double[signal.columns()];
        if (loaded.getFunction("bcialign_align")
                        .invokeInt(new Object[] {"ea", signal.values(), 1, 1, aligned.length, aligned})
                != 0) {
            throw new InputException(loaded.getFunction("bcialign_last_error").invokeString(new Object[0], false));
        }
        return "ABI " + version + ", " + judged(Matrix.ofRows(aligned));
    }

    private static String judged(Matrix aligned) {
        if (!(Math.abs(Spd.covariance(aligned).trace() - 1) < 1e-9)) {
            throw new InputException("A test signal came out wrong, which is a bug to report.");
        }
        return "aligns a test signal";
    }
}
