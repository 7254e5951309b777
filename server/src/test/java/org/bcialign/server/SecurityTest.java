package org.bcialign.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.spi.InputException;
import org.bcialign.testing.Program;
import org.bcialign.workflow.live.Engine;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityTest {
    @TempDir
    static Path folder;

    private static RunningServer.Tls tls;
    private static Path token;

    @BeforeAll
    static void makeCredentials() throws IOException {
        Program.run(
                        folder,
                        "openssl",
                        "req",
                        "-x509",
                        "-newkey",
                        "rsa:2048",
                        "-nodes",
                        "-days",
                        "2",
                        "-subj",
                        "/CN=localhost",
                        "-addext",
                        "subjectAltName=IP:127.0.0.1",
                        "-keyout",
                        "key.pem",
                        "-out",
                        "cert.pem")
                .succeeded();
        tls = new RunningServer.Tls(folder.resolve("cert.pem"), folder.resolve("key.pem"));
        token = Files.writeString(folder.resolve("token"), "\uFEFFa-token-for-this-test-only\r\n");
    }

    private static RunningServer start(String host, Optional<RunningServer.Tls> pem, Optional<Path> secret) {
        return new RunningServer(
                new RunningServer.Address(host, 0, pem, secret.map(Token::read)),
                ModelStore.of(List.of()),
                new ServerLimits(4));
    }

    @Test
    void onlyTheRightTokenOverTlsIsServed() throws IOException {
        Path wrong = Files.writeString(folder.resolve("wrong"), "another-token-altogether");
        try (RunningServer server = start("127.0.0.1", Optional.of(tls), Optional.of(token))) {
            HostSettings.Builder trusting =
                    Client.at(server).setCaFile(tls.certificate().toString());
            assertThatThrownBy(() -> Client.replayed(trusting, Client.PERSON))
                    .hasMessageContainingAll("UNAUTHENTICATED", "needs a token");
            assertThatThrownBy(() -> Client.replayed(trusting.setTokenFile(wrong.toString()), Client.PERSON))
                    .hasMessageContaining("The token is wrong");
            assertThatThrownBy(() -> Client.replayed(Client.at(server).setTokenFile(token.toString()), Client.PERSON))
                    .hasMessageContaining("BCIALIGN_CA_FILE");
            assertThat(Client.replayed(trusting.setTokenFile(token.toString()), Client.PERSON))
                    .containsExactly(Client.replayed(HostSettings.newBuilder(), Client.PERSON));
        }
    }

    @Test
    void anAddressBeyondLoopbackIsRefusedWithoutBothTlsAndAToken() {
        assertThatThrownBy(() -> start("0.0.0.0", Optional.empty(), Optional.of(token)))
                .hasMessageContaining("needs TLS and a token");
        assertThatThrownBy(() -> start("0.0.0.0", Optional.of(tls), Optional.empty()))
                .hasMessageContaining("needs TLS and a token");
    }

    @Test
    void unusableCredentialsAreNamed() throws IOException {
        Path weak = Files.writeString(folder.resolve("weak"), "1234");
        assertThatThrownBy(() -> Token.read(weak)).hasMessageContainingAll("weak", "16 or more");
        assertThatThrownBy(
                        () -> start("127.0.0.1", Optional.of(new RunningServer.Tls(weak, tls.key())), Optional.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("PEM");
        assertThatThrownBy(() -> Engine.of(HostSettings.newBuilder()
                        .setServer("127.0.0.1:1")
                        .setCaFile(weak.toString())
                        .build()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("weak");
    }
}
