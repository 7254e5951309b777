package org.bcialign.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Status;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.Recording;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.Replay;
import org.bcialign.workflow.live.SessionSetup;

/** A simulated person and model, and ways to reach a test's own server with them. */
final class Client {
    static final TrainedModel MODEL = Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-csp-lda");
    static final Recording PERSON = Simulated.recording(Paradigms.MOTOR_IMAGERY, 9);

    static final SessionSetup SETUP =
            SessionSetup.of(SessionSettings.getDefaultInstance()).with(MODEL);

    private Client() {}

    static RunningServer server(int sessions) {
        return new RunningServer(
                RunningServer.Address.loopback(0), ModelStore.of(List.of()), new ServerLimits(sessions));
    }

    static HostSettings.Builder at(RunningServer server) {
        return HostSettings.newBuilder().setServer("127.0.0.1:" + server.port());
    }

    static ManagedChannel channel(int port) {
        return ManagedChannelBuilder.forAddress("127.0.0.1", port)
                .usePlaintext()
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .build();
    }

    static OpenSession open() {
        return OpenSession.newBuilder()
                .setModel(Messages.inline(MODEL))
                .setSettings(SessionSettings.newBuilder()
                        .addAllChannels(PERSON.channels())
                        .setRate(PERSON.rate()))
                .build();
    }

    static double[] replayed(HostSettings.Builder where, Recording recording) {
        try (Engine engine = Engine.of(where.build());
                Replay replay = new Replay(engine, SETUP, 500, Notices.IGNORE)) {
            replay.play(recording);
            return replay.predictions().stream().mapToDouble(Prediction::score).toArray();
        }
    }

    static Status refusal(org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
        return Status.fromThrowable(org.assertj.core.api.Assertions.catchThrowable(call));
    }

    /** Waits for what happens on another thread. The limit only keeps a failure from hanging. */
    static void eventually(BooleanSupplier condition) throws InterruptedException {
        for (int i = 0; i < 12_000 && !condition.getAsBoolean(); i++) {
            Thread.sleep(10);
        }
        assertThat(condition.getAsBoolean()).isTrue();
    }
}
