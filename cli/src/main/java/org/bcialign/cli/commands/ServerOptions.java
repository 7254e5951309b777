package org.bcialign.cli.commands;

import org.bcialign.proto.service.HostSettings;
import picocli.CommandLine.Option;

/** Names a server, for a command that can use one. */
final class ServerOptions {
    @Option(names = "--server", paramLabel = "HOST:PORT", description = "A server from `bcialign serve`.")
    String server = "";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "The server's token. Default: $BCIALIGN_TOKEN_FILE.")
    String tokenFile = "";

    @Option(
            names = "--ca-file",
            paramLabel = "PEM",
            description = "The certificate to trust. Default: $BCIALIGN_CA_FILE, then the system's.")
    String caFile = "";

    HostSettings settings() {
        return HostSettings.newBuilder()
                .setServer(server)
                .setTokenFile(tokenFile)
                .setCaFile(caFile)
                .build();
    }
}
