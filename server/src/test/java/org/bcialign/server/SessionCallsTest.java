package org.bcialign.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.stub.BlockingClientCall;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.paradigm.Paradigms;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Simulated;
import org.bcialign.workflow.live.Replay;
import org.junit.jupiter.api.Test;

class SessionCallsTest {
    private static SessionRequest opening(OpenSession open) {
        return SessionRequest.newBuilder().setOpen(open).build();
    }

    @Test
    void fiftySessionsAtOnceGiveWhatEachGivesAlone() throws Exception {
        List<Recording> people = IntStream.range(0, 5)
                .mapToObj(i -> Simulated.recording(Paradigms.MOTOR_IMAGERY, 10 + i))
                .toList();
        List<double[]> alone = people.stream()
                .map(person -> Client.replayed(HostSettings.newBuilder(), person))
                .toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        CountDownLatch allOpen = new CountDownLatch(50);
        try (RunningServer server = Client.server(50);
                RemoteEngine engine = new RemoteEngine(Client.at(server).build())) {
            List<Future<double[]>> results = IntStream.range(0, 50)
                    .mapToObj(i -> threads.submit(() -> {
                        Recording person = people.get(i % 5);
                        try (Replay replay = new Replay(engine, Client.SETUP, 500, Notices.IGNORE)) {
                            replay.play(person.withEvents(List.of())
                                    .withSegments(
                                            List.of(person.segments().get(0).sliceColumns(0, 1))));
                            allOpen.countDown();
                            assertThat(allOpen.await(2, TimeUnit.MINUTES)).isTrue();
                            replay.play(person);
                            return replay.predictions().stream()
                                    .mapToDouble(Prediction::score)
                                    .toArray();
                        }
                    }))
                    .toList();
            for (int i = 0; i < 50; i++) {
                assertThat(results.get(i).get()).hasSize(40).containsExactly(alone.get(i % 5));
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void aSessionBeyondTheLimitIsRefusedUntilOneCloses() throws InterruptedException {
        try (RunningServer server = Client.server(1);
                RemoteEngine engine = new RemoteEngine(Client.at(server).build())) {
            try (SessionCall first = engine.session()) {
                first.open(Client.open());
                assertThatThrownBy(() -> engine.session().open(Client.open()))
                        .hasMessageContainingAll("RESOURCE_EXHAUSTED", "--max-sessions");
            }
            Client.eventually(() -> server.busy() == 0);
            assertThat(Client.replayed(Client.at(server), Client.PERSON)).hasSize(40);
        }
    }

    @Test
    void aClientWhoseConnectionIsCutLeavesNothingBehind() throws Exception {
        OpenSession.Builder learning = Client.open().toBuilder()
                .setModel(Messages.inline(Simulated.model(Paradigms.MOTOR_IMAGERY, "ea-rcsp-owar")));
        learning.getSettingsBuilder().setLearn(true);
        BooleanSupplier refitting = () -> Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("bcialign-refit"));
        try (RunningServer server = Client.server(1);
                ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RemoteEngine engine = new RemoteEngine(HostSettings.newBuilder()
                        .setServer("127.0.0.1:" + relay.getLocalPort())
                        .build())) {
            SessionCall session = engine.session();
            try (Socket near = relay.accept();
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                pipe(near, far);
                pipe(far, near);
                session.open(learning.build());
                session.push(Chunk.newBuilder()
                        .setSamples(Messages.samples(Client.PERSON.segments().get(0)))
                        .addAllMarks(Client.PERSON.events().stream()
                                .map(Messages::mark)
                                .toList())
                        .build());
                assertThat(server.busy()).isOne();
                assertThat(refitting.getAsBoolean()).isTrue();
                far.setSoLinger(true, 0);
            }
            Client.eventually(() -> server.busy() == 0 && !refitting.getAsBoolean());
            assertThatThrownBy(() -> session.command(SessionCommand.SAVE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("The server at");
        }
    }

    private static void pipe(Socket from, Socket to) {
        new Thread(new FutureTask<>(() -> from.getInputStream().transferTo(to.getOutputStream()))).start();
    }

    @Test
    void aClientThatDoesNotReadIsMadeToWait() throws Exception {
        OpenSession.Builder aligning = Client.open().toBuilder().clearModel();
        aligning.getSettingsBuilder().getAlignmentBuilder().setMethod("ea");
        SessionRequest megabyte = SessionRequest.newBuilder()
                .setChunk(Chunk.newBuilder()
                        .setSamples(
                                Messages.samples(Client.PERSON.segments().get(0).sliceColumns(0, 16_384))))
                .build();
        try (RunningServer server = Client.server(1)) {
            ManagedChannel channel = Client.channel(server.port());
            BlockingClientCall<SessionRequest, SessionResponse> call =
                    BcialignGrpc.newBlockingV2Stub(channel).session();
            call.write(opening(aligning.build()));
            call.read();
            AtomicInteger sent = new AtomicInteger();
            assertThatThrownBy(() -> {
                        while (sent.get() < 200) {
                            call.write(megabyte, 2, TimeUnit.SECONDS);
                            sent.incrementAndGet();
                        }
                    })
                    .isInstanceOf(TimeoutException.class);
            for (int i = 0; i < sent.get(); i++) {
                assertThat(call.read().getAligned().getValuesCount()).isEqualTo(8 * 16_384);
            }
            channel.shutdownNow();
        }
    }

    @Test
    void aDeadlineEndsTheSessionAndItsWork() throws Exception {
        OpenSession.Builder sliding =
                Client.open().toBuilder().setModel(Messages.inline(Simulated.model(Paradigms.MOTOR_IMAGERY, "ra-mdm")));
        sliding.getSettingsBuilder().setStep(0.01).getWindowBuilder().setEnd(600);
        Random random = new Random(1);
        // Hours of work, so that only the deadline can end it in time.
        Chunk endless = Chunk.newBuilder()
                .setSamples(Messages.samples(Matrix.of(8, 900_000, (row, i) -> random.nextGaussian())))
                .build();
        try (RunningServer server = Client.server(1)) {
            ManagedChannel channel = Client.channel(server.port());
            BlockingClientCall<SessionRequest, SessionResponse> call = BcialignGrpc.newBlockingV2Stub(channel)
                    .withDeadlineAfter(4, TimeUnit.SECONDS)
                    .session();
            assertThat(Client.refusal(() -> {
                                call.write(opening(sliding.build()));
                                call.write(SessionRequest.newBuilder()
                                        .setChunk(endless)
                                        .build());
                                call.read();
                                call.read();
                            })
                            .getCode())
                    .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
            Client.eventually(() -> server.busy() == 0);
            channel.shutdownNow();
        }
    }

    @Test
    void requestsOutOfOrderOrOutOfShapeAreRefusedWithTheirCause() throws InterruptedException {
        try (RunningServer server = Client.server(8);
                RemoteEngine engine = new RemoteEngine(Client.at(server).build())) {
            assertThatThrownBy(() -> engine.session().command(SessionCommand.RESET))
                    .hasMessageContaining("first request must open it");
            OpenSession.Builder wide = Client.open().toBuilder();
            wide.getSettingsBuilder().addAllChannels(ChannelNames.numbered(2000));
            assertThatThrownBy(() -> engine.session().open(wide.build())).hasMessageContaining("1 to 1024 channels");
            OpenSession.Builder hoarding = Client.open().toBuilder();
            hoarding.getSettingsBuilder().setLateness(1e12);
            assertThatThrownBy(() -> engine.session().open(hoarding.build()))
                    .hasMessageContaining("Allow less lateness");
            assertThatThrownBy(() -> engine.session()
                            .open(Client.open().toBuilder()
                                    .setState(ByteString.copyFromUtf8("x"))
                                    .build()))
                    .hasMessageContaining("not a bcialign session state");
            SessionCall session = engine.session();
            session.open(Client.open());
            assertThatThrownBy(() -> session.push(Chunk.newBuilder()
                            .setSamples(Samples.newBuilder().setChannels(8).addValues(1))
                            .build()))
                    .hasMessageContaining("1 value cannot be split into 8 channels");
            Client.eventually(() -> server.busy() == 0);
        }
    }
}
