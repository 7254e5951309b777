package org.bcialign.server;

import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptors;
import io.grpc.TlsServerCredentials;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.bcialign.proto.service.BcialignGrpc;
import org.bcialign.spi.InputException;

/** The gRPC server, with health and reflection. */
public final class RunningServer implements AutoCloseable {
    /** A peer that answers no ping for this long after as long a silence is gone, and its sessions end. */
    static final int PING_SECONDS = 20;

    private static final int GRACE_SECONDS = 5;

    /**
     * Where a server listens, and who may call it.
     *
     * @param port 0 for any free one
     */
    public record Address(String host, int port, Optional<Tls> tls, Optional<Token> token) {
        public static Address loopback(int port) {
            return new Address("127.0.0.1", port, Optional.empty(), Optional.empty());
        }
    }

    /** PEM files. */
    public record Tls(Path certificate, Path key) {}

    private final HealthStatusManager health = new HealthStatusManager();
    private final Service service;
    private final Server server;

    // Many tools still ask for the older reflection service.
    @SuppressWarnings("deprecation")
    public RunningServer(Address address, ModelStore models, ServerLimits limits) {
        InetSocketAddress socket = checked(address);
        service = new Service(models, limits);
        List<Token> guard = address.token().stream().toList();
        try {
            server = NettyServerBuilder.forAddress(socket, credentials(address.tls()))
                    .maxInboundMessageSize(ServerLimits.MESSAGE_BYTES)
                    .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                    .keepAliveTimeout(PING_SECONDS, TimeUnit.SECONDS)
                    .permitKeepAliveTime(PING_SECONDS / 2, TimeUnit.SECONDS)
                    .addService(ServerInterceptors.intercept(WellFormed.only(service), guard))
                    .addService(ServerInterceptors.intercept(ProtoReflectionServiceV1.newInstance(), guard))
                    .addService(ServerInterceptors.intercept(ProtoReflectionService.newInstance(), guard))
                    .addService(health.getHealthService())
                    .build()
                    .start();
        } catch (IOException e) {
            throw new InputException(
                    "Cannot listen on " + address.host() + ":" + address.port() + " ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "). Choose another with --port or --bind.",
                    e);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "The certificate or the key cannot be used (" + e.getMessage()
                            + "). Give PEM files, the key in PKCS #8 without a password.",
                    e);
        }
        health.setStatus(BcialignGrpc.SERVICE_NAME, ServingStatus.SERVING);
    }

    private static InetSocketAddress checked(Address address) {
        if (address.port() < 0 || address.port() > 65_535) {
            throw new InputException("The port must be from 0 to 65535, but is " + address.port() + ".");
        }
        InetSocketAddress socket = new InetSocketAddress(address.host(), address.port());
        if (socket.isUnresolved()) {
            throw new InputException("The address '" + address.host() + "' is unknown. Give one of this machine's.");
        }
        if (!socket.getAddress().isLoopbackAddress()
                && (address.tls().isEmpty() || address.token().isEmpty())) {
            throw new InputException("Other machines can reach " + address.host()
                    + ", so it needs TLS and a token. Add --cert, --key and --token-file, or leave --bind out.");
        }
        return socket;
    }

    private static ServerCredentials credentials(Optional<Tls> tls) {
        return tls.isEmpty()
                ? InsecureServerCredentials.create()
                : Pem.read(
                        tls.get().certificate(),
                        certificate -> Pem.read(tls.get().key(), key -> TlsServerCredentials.create(certificate, key)));
    }

    public int port() {
        return server.getPort();
    }

    /** The sessions and jobs in progress. */
    public int busy() {
        return service.busy();
    }

    public void awaitEnd() throws InterruptedException {
        server.awaitTermination();
    }

    /** Takes no new call, and gives those in progress a few seconds to end. */
    @Override
    public void close() {
        health.enterTerminalState();
        try {
            if (!server.shutdown().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS)) {
                server.shutdownNow().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            server.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
