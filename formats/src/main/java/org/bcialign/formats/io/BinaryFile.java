package org.bcialign.formats.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Reads parts of a little-endian file, and takes no memory for a part that the file does not hold. */
public final class BinaryFile implements Closeable {
    public static final int HEAD_BYTES = 4096;

    private static final int BATCH_BYTES = 1 << 18;

    private final FileChannel channel;
    private final long size;

    /** Takes one of a run of equally long records. */
    @FunctionalInterface
    public interface RecordReader {
        void read(int record, ByteBuffer bytes, int start);
    }

    public BinaryFile(Path file) throws IOException {
        channel = FileChannel.open(file);
        size = channel.size();
    }

    public long size() {
        return size;
    }

    /** The part's name is for the message when the file is too short. */
    public ByteBuffer read(long position, long length, String part) throws IOException {
        if (position < 0 || length < 0 || length > size - position) {
            throw new InputException("The file ends inside its " + part + ". Copy it again.");
        }
        Limits.requireBuffer(length);
        ByteBuffer bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, position + bytes.position()) < 0) {
                throw new IOException("it shrank while it was read");
            }
        }
        return bytes.flip();
    }

    public String latin1(long position, long length, String part) throws IOException {
        return new String(read(position, length, part).array(), StandardCharsets.ISO_8859_1);
    }

    /** How many samples of this size follow a position, with a warning if the last one is cut off. */
    public long wholeSamples(long position, long sampleBytes, Notices notices) {
        long samples = (size - position) / sampleBytes;
        if (samples < 1) {
            throw new InputException("The file ends before its first whole sample. Copy it again.");
        }
        if ((size - position) % sampleBytes != 0) {
            notices.warn("The file is cut short. Its " + samples + " whole samples were read.");
        }
        return samples;
    }

    public void forEachRecord(long position, long recordBytes, int records, RecordReader reader) throws IOException {
        int perBatch = (int) Math.max(1, BATCH_BYTES / recordBytes);
        for (int first = 0; first < records; first += perBatch) {
            int count = Math.min(perBatch, records - first);
            ByteBuffer bytes = read(position + first * recordBytes, count * recordBytes, "signal");
            for (int i = 0; i < count; i++) {
                reader.read(first + i, bytes, (int) (i * recordBytes));
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** The first bytes of a file, as Latin-1. */
    public static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
