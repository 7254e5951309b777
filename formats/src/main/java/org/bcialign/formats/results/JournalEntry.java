package org.bcialign.formats.results;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;

/** One entry of a journal: its length, a checksum, its kind and its content. One that is cut off or spoilt is no entry. */
@SuppressWarnings("EnumOrdinal") // A journal holds millions of these, so its enums may only grow at their ends.
final class JournalEntry {
    /** Stored by position, so new kinds go at the end. */
    enum Kind {
        START,
        /** Version 1's row, which is only read. */
        PLAIN_ROW,
        TASK,
        NOTICE,
        END,
        /** Version 2's row also holds the chance level and the spelling. */
        ROW
    }

    private static final int HEAD = 8;

    private ByteBuffer bytes;

    /** An entry to be written. */
    JournalEntry(Kind kind) {
        bytes = ByteBuffer.allocate(256).position(HEAD).put((byte) kind.ordinal());
    }

    private JournalEntry(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    static Optional<JournalEntry> at(FileChannel file, long position) throws IOException {
        ByteBuffer head = read(file, position, HEAD);
        if (head.limit() < HEAD || head.getInt(0) <= HEAD || head.getInt(0) > file.size() - position) {
            return Optional.empty();
        }
        // A spoilt length must not ask for more memory than any entry needs.
        if (head.getInt(0) > Runtime.getRuntime().maxMemory() / 8) {
            return Optional.empty();
        }
        ByteBuffer bytes = read(file, position, head.getInt(0));
        boolean whole = bytes.limit() == head.getInt(0)
                && checksum(bytes, bytes.limit()) == head.getInt(4)
                && Byte.toUnsignedInt(bytes.get(HEAD)) < Kind.values().length;
        return whole ? Optional.of(new JournalEntry(bytes.position(HEAD + 1))) : Optional.empty();
    }

    Kind kind() {
        return Kind.values()[bytes.get(HEAD)];
    }

    /** Of an entry that was read. */
    int length() {
        return bytes.limit();
    }

    /** The finished bytes of an entry that was written. */
    ByteBuffer sealed() {
        int length = bytes.position();
        return bytes.putInt(0, length).putInt(4, checksum(bytes, length)).flip();
    }

    JournalEntry putInt(int value) {
        room(4).putInt(value);
        return this;
    }

    JournalEntry putLong(long value) {
        room(8).putLong(value);
        return this;
    }

    JournalEntry putDouble(double value) {
        room(8).putDouble(value);
        return this;
    }

    JournalEntry putText(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        putInt(encoded.length).room(encoded.length).put(encoded);
        return this;
    }

    int nextInt() {
        return bytes.getInt();
    }

    long nextLong() {
        return bytes.getLong();
    }

    double nextDouble() {
        return bytes.getDouble();
    }

    /** A number of items, each of which takes a byte or more. */
    int nextCount() {
        return Objects.checkIndex(bytes.getInt(), bytes.remaining() + 1);
    }

    String nextText() {
        byte[] encoded = new byte[nextCount()];
        bytes.get(encoded);
        return new String(encoded, StandardCharsets.UTF_8);
    }

    private ByteBuffer room(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + more).put(bytes.flip());
        }
        return bytes;
    }

    private static int checksum(ByteBuffer bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.slice(HEAD, length - HEAD));
        return (int) crc.getValue();
    }

    private static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        int got = 0;
        while (bytes.hasRemaining() && got >= 0) {
            got = file.read(bytes, position + bytes.position());
        }
        return bytes.flip();
    }
}
