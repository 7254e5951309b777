package org.bcialign.server;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Objects;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;

/** A shared secret, which a client sends as {@code authorization: Bearer TOKEN}. */
public final class Token implements ServerInterceptor {
    private static final Metadata.Key<String> HEADER =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final int SHORTEST = 16;

    private final String bearer;

    private Token(String secret) {
        bearer = "Bearer " + secret;
    }

    /** From a file, since a command line is visible to other users. */
    public static Token read(Path file) {
        try {
            String secret = TextFiles.read(file, 4096).strip();
            if (secret.length() < SHORTEST || !secret.matches("\\p{Graph}+")) {
                throw new InputException("A token must be " + SHORTEST
                        + " or more ASCII characters with no spaces. Make one with: openssl rand -hex 32");
            }
            return new Token(secret);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    Metadata headers() {
        Metadata headers = new Metadata();
        headers.put(HEADER, bearer);
        return headers;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        String given = Objects.toString(headers.get(HEADER), "");
        if (MessageDigest.isEqual(bearer.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8))) {
            return next.startCall(call, headers);
        }
        call.close(
                Status.UNAUTHENTICATED.withDescription(
                        (given.isEmpty() ? "The server needs a token." : "The token is wrong.")
                                + " Send the one in the server's --token-file; bcialign's own clients read the file that BCIALIGN_TOKEN_FILE names."),
                new Metadata());
        return new ServerCall.Listener<>() {};
    }
}
