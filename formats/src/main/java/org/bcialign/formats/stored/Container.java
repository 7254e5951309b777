package org.bcialign.formats.stored;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.function.Function;
import org.bcialign.core.util.Version;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.FileErrors;
import org.bcialign.formats.io.Limits;
import org.bcialign.proto.stored.Envelope;
import org.bcialign.spi.InputException;

/**
 * The versioned, checksummed wrapper of a kind of stored file.
 *
 * @param noun what users call it
 * @param version the newest format, which is the one written
 */
record Container(String kind, String noun, int version, String remedy) {
    boolean recognises(String head) {
        return head.startsWith("\n" + (char) kind.length() + kind);
    }

    byte[] wrap(com.google.protobuf.MessageLite payload) {
        ByteString bytes = payload.toByteString();
        return Envelope.newBuilder()
                .setKind(kind)
                .setFormatVersion(version)
                .setPayload(bytes)
                .setChecksum(checksum(bytes))
                .build()
                .toByteArray();
    }

    <T> T unwrap(byte[] bytes, com.google.protobuf.Parser<T> parser) {
        requireKind(new String(bytes, 0, Math.min(bytes.length, kind.length() + 2), StandardCharsets.ISO_8859_1));
        try {
            Envelope envelope = Envelope.parseFrom(bytes);
            if (envelope.getFormatVersion() > version) {
                throw new InputException("This " + noun + " is in format " + envelope.getFormatVersion()
                        + ", from a newer bcialign; release " + Version.current() + " reads up to format " + version
                        + ". Upgrade bcialign.");
            }
            if (envelope.getFormatVersion() < 1
                    || !checksum(envelope.getPayload()).equals(envelope.getChecksum())) {
                throw damaged("its checksum does not match");
            }
            return parser.parseFrom(envelope.getPayload());
        } catch (InvalidProtocolBufferException e) {
            throw damaged("it is cut short or garbled");
        }
    }

    <T> T read(Path file, Function<byte[], T> decode) {
        try {
            requireKind(BinaryFile.head(file));
            Limits.requireMemory(Files.size(file));
            return decode.apply(Files.readAllBytes(file));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (InputException e) {
            throw e.in(file);
        }
    }

    InputException damaged(String reason) {
        return new InputException("This " + noun + " is damaged: " + reason + ". Copy it again. " + remedy);
    }

    static ByteString checksum(ByteString bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes.asReadOnlyByteBuffer());
            return ByteString.copyFrom(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }

    private void requireKind(String head) {
        if (!recognises(head)) {
            throw new InputException("This is not a bcialign " + noun + ". " + remedy);
        }
    }
}
