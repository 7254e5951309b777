package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bcialign.server.ModelStore;
import org.bcialign.server.RunningServer;
import org.bcialign.server.ServerLimits;
import org.bcialign.server.Token;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Serves alignment, training and live sessions over gRPC, until it is stopped.",
        footer = "%nExample: bcialign serve --port 50051 --model hands.model")
final class ServeCommand extends BaseCommand {
    /** gRPC logs a stack trace for each client that sends too much or vanishes; the client hears of it by a status. */
    private final Logger grpcLog = Logger.getLogger("io.grpc");

    @Option(names = "--port", paramLabel = "N", description = "0 takes any free one. Default: 50051.")
    int port = 50_051;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Any but loopback needs --cert, --key and --token-file. Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(names = "--cert", paramLabel = "PEM", description = "The TLS certificate, with its chain.")
    Path certificate;

    @Option(names = "--key", paramLabel = "PEM", description = "Its private key.")
    Path key;

    @Option(names = "--token-file", paramLabel = "FILE", description = "The secret that every client must send.")
    Path tokenFile;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description =
                    "A model to hold, under its file's name. May be repeated. The built-in models are always at hand.")
    List<String> models = new ArrayList<>();

    @Option(names = "--max-sessions", paramLabel = "N", description = "Live sessions at once. Default: 64.")
    int sessions = ServerLimits.DEFAULT_SESSIONS;

    @Override
    void run() {
        if ((certificate == null) != (key == null)) {
            throw new InputException("TLS needs both --cert and --key. Give both.");
        }
        grpcLog.setLevel(Level.SEVERE);
        RunningServer.Address address = new RunningServer.Address(
                host,
                port,
                Optional.ofNullable(certificate).map(pem -> new RunningServer.Tls(pem, key)),
                Optional.ofNullable(tokenFile).map(Token::read));
        try (RunningServer server = new RunningServer(address, ModelStore.named(models), new ServerLimits(sessions))) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            print("Listening on " + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port());
            server.awaitEnd();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
