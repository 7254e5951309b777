package org.bcialign.server;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioSocketChannel;
import io.grpc.netty.shaded.io.netty.util.concurrent.DefaultThreadFactory;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.SubjectRun;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** A server, as an engine. It owns its one thread and ends it on closing, as a host may exit next. */
public final class RemoteEngine implements Engine {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([\\w.-]+)):(\\d{1,5})");
    private static final int ANSWER_SECONDS = 60;

    /** The way in for {@link java.util.ServiceLoader}. */
    public static final class Provider implements Engine.Connector {
        @Override
        public Engine connect(HostSettings settings) {
            return new RemoteEngine(settings);
        }
    }

    private final String server;
    private final EventLoopGroup network;
    private final ManagedChannel channel;
    private final BcialignGrpc.BcialignBlockingV2Stub stub;

    @SuppressWarnings("deprecation")
    RemoteEngine(HostSettings settings) {
        server = settings.getServer().strip();
        InetSocketAddress socket = socket(server);
        Optional<Path> authority = file(settings.getCaFile(), "BCIALIGN_CA_FILE");
        Optional<Token> token =
                file(settings.getTokenFile(), "BCIALIGN_TOKEN_FILE").map(Token::read);
        // Neither a token nor a person's EEG leaves this machine in the clear.
        ChannelCredentials credentials = authority
                .map(pem -> Pem.read(
                        pem,
                        in -> TlsChannelCredentials.newBuilder()
                                .trustManager(in)
                                .build()))
                .orElse(
                        socket.getAddress().isLoopbackAddress()
                                ? InsecureChannelCredentials.create()
                                : TlsChannelCredentials.create());
        NettyChannelBuilder builder;
        try {
            builder = NettyChannelBuilder.forAddress(socket, credentials);
        } catch (IllegalArgumentException e) {
            throw new InputException("It holds no certificate. Give a PEM file.", e).in(authority.orElseThrow());
        }
        network = new NioEventLoopGroup(1, new DefaultThreadFactory("bcialign-client", true));
        channel = builder.eventLoopGroup(network)
                .channelType(NioSocketChannel.class)
                .directExecutor()
                .disableRetry()
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .keepAliveTime(RunningServer.PING_SECONDS, TimeUnit.SECONDS)
                .intercept(token.map(each -> MetadataUtils.newAttachHeadersInterceptor(each.headers())).stream()
                        .toList())
                .build();
        stub = BcialignGrpc.newBlockingV2Stub(channel);
    }

    private static InetSocketAddress socket(String server) {
        Matcher parts = HOST_AND_PORT.matcher(server);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
            throw new InputException("The server '" + server + "' is not HOST:PORT. Write, say, localhost:50051.");
        }
        InetSocketAddress socket = new InetSocketAddress(
                Objects.requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
        if (socket.isUnresolved()) {
            throw new InputException("The host of the server '" + server + "' is unknown. Check its name.");
        }
        return socket;
    }

    private static Optional<Path> file(String setting, String variable) {
        return Stream.of(setting, Objects.toString(System.getenv(variable), ""))
                .filter(name -> !name.isBlank())
                .findFirst()
                .map(Path::of);
    }

    @Override
    public SessionChannel open(SessionSetup setup, Notices notices) {
        return new RemoteSession(session(), setup, notices);
    }

    SessionCall session() {
        BlockingClientCall<SessionRequest, SessionResponse> call = stub.session();
        return new SessionCall() {
            @Override
            public SessionResponse send(SessionRequest request) {
                return await(call, () -> {
                    call.write(request, ANSWER_SECONDS, TimeUnit.SECONDS);
                    return call.read(ANSWER_SECONDS, TimeUnit.SECONDS);
                });
            }

            @Override
            public void close() {
                call.cancel("The session was closed.", null);
            }
        };
    }

    @Override
    public TrainedModel train(TrainSettings settings, Iterator<SubjectRun> runs, Notices notices) {
        Stream<TrainRequest> parts = StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(runs, Spliterator.ORDERED), false)
                .flatMap(run -> Runs.of(run.recording(), run.subject(), run.session()).stream())
                .map(part -> TrainRequest.newBuilder().setRun(part).build());
        TrainResponse response = train(Stream.concat(
                        Stream.of(
                                TrainRequest.newBuilder().setSettings(settings).build()),
                        parts)
                .iterator());
        response.getNoticesList().forEach(notices::warn);
        return ModelFile.decode(response.getModelFile().toByteArray());
    }

    TrainResponse train(Iterator<TrainRequest> requests) {
        BlockingClientCall<TrainRequest, TrainResponse> call = stub.train();
        try {
            return await(call, () -> {
                boolean open = true;
                while (open && requests.hasNext()) {
                    open = call.write(requests.next());
                }
                call.halfClose();
                return call.read();
            });
        } finally {
            call.cancel("Training has ended.", null);
        }
    }

    @Override
    public void close() {
        try {
            channel.shutdownNow().awaitTermination(5, TimeUnit.SECONDS);
            network.shutdownGracefully(0, 5, TimeUnit.SECONDS).await(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private interface Trip<A> {
        A make() throws InterruptedException, StatusException, TimeoutException;
    }

    private <A> A await(BlockingClientCall<?, A> call, Trip<A> trip) {
        try {
            A answer = trip.make();
            if (answer == null) {
                throw new InputException("The server at " + server + " has ended the call. Open a new session.");
            }
            return answer;
        } catch (StatusException e) {
            throw explained(e.getStatus());
        } catch (TimeoutException e) {
            // A late answer would otherwise be taken for that of the next request.
            call.cancel("No answer came in time.", e);
            throw new InputException(
                    "The server at " + server + " gave no answer in " + ANSWER_SECONDS
                            + " s. Check its load and the network.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        }
    }

    private InputException explained(Status status) {
        String cause = status.getCause() == null
                ? status.getDescription()
                : status.getCause().getMessage();
        return new InputException(
                switch (status.getCode()) {
                    case INVALID_ARGUMENT -> status.getDescription();
                    case UNAVAILABLE ->
                        "The server at " + server + " cannot be reached (" + cause
                                + "). Start it with `bcialign serve`."
                                + " If it uses TLS, name its certificate in BCIALIGN_CA_FILE.";
                    default ->
                        "The server at " + server + " answered " + status.getCode() + ": " + status.getDescription();
                });
    }
}
