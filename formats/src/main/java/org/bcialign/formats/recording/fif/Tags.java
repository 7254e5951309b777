package org.bcialign.formats.recording.fif;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.bcialign.formats.io.BinaryFile;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.io.TextFiles;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** The tags of a FIF file in their order, each with the block that holds it. The file may be gzipped. */
final class Tags {
    private static final int HEAD_BYTES = 16;
    private static final int BLOCK_START = 104;
    private static final int BLOCK_END = 105;
    private static final int LAST = -1;
    private static final String GZIP = "\u001f\u008b";

    /** Every file starts with its identifier: a tag of kind 100 and type 31, with 20 bytes. */
    private static final String FILE_ID = "\0\0\0d\0\0\0\u001f\0\0\0\u0014";

    /** The low bits of a type name the numbers, and the high ones say whether they form a matrix. */
    private static final Map<Integer, SampleType> NUMBERS = Map.of(
            2,
            SampleType.INT16,
            3,
            SampleType.INT32,
            4,
            SampleType.FLOAT32,
            5,
            SampleType.FLOAT64,
            16,
            SampleType.INT16);

    private Tags() {}

    /** All numbers are big-endian. */
    record Tag(int block, int kind, int type, ByteBuffer bytes) {
        SampleType numberType() {
            return Optional.ofNullable(NUMBERS.get(type & 0xFFFF))
                    .orElseThrow(() -> new InputException("It holds complex or damaged values. Save a real signal."));
        }

        double[] numbers() {
            SampleType numbers = numberType();
            Limits.requireMemory((long) bytes.limit() / numbers.bytes() * Double.BYTES);
            return IntStream.range(0, bytes.limit() / numbers.bytes())
                    .mapToDouble(i -> numbers.get(bytes, i * numbers.bytes()))
                    .toArray();
        }

        double number() {
            return Arrays.stream(numbers()).findFirst().orElseThrow(this::damaged);
        }

        String text() {
            Limits.requireHeader(bytes.limit());
            byte[] text = new byte[bytes.limit()];
            bytes.get(0, text);
            return TextFiles.decode(text);
        }

        /** Colons separate the names, so MNE spells out one within a name. */
        List<String> names() {
            return Arrays.stream(text().split(":", -1))
                    .map(name -> name.replace("{COLON}", ":"))
                    .toList();
        }

        InputException damaged() {
            return new InputException("A tag of kind " + kind + " is damaged. Copy or save the file again.");
        }
    }

    static boolean recognises(String head) {
        if (!head.startsWith(GZIP)) {
            return head.startsWith(FILE_ID);
        }
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(head.getBytes(StandardCharsets.ISO_8859_1)))) {
            return new String(in.readNBytes(FILE_ID.length()), StandardCharsets.ISO_8859_1).equals(FILE_ID);
        } catch (IOException e) {
            return false;
        }
    }

    /** Only the kinds that are wanted are read. */
    static void forEach(Path file, IntPredicate wanted, Notices notices, Consumer<Tag> action) throws IOException {
        boolean zipped = BinaryFile.head(file).startsWith(GZIP);
        try (InputStream raw = Files.newInputStream(file);
                DataInputStream in = new DataInputStream(
                        new BufferedInputStream(zipped ? new GZIPInputStream(raw, 1 << 16) : raw))) {
            forEach(in, wanted, action);
        } catch (EOFException | ZipException e) {
            notices.warn("The file is cut short or damaged. What is whole before that place was read.");
        }
    }

    private static void forEach(DataInputStream in, IntPredicate wanted, Consumer<Tag> action) throws IOException {
        Deque<Integer> blocks = new ArrayDeque<>();
        long position = 0;
        boolean closed = false;
        for (int next = 0; next != LAST && !closed; ) {
            int kind = in.readInt();
            int type = in.readInt();
            int size = in.readInt();
            next = in.readInt();
            position += HEAD_BYTES + (long) size;
            if (size < 0 || (next > 0 && next < position) || blocks.size() > Limits.NESTING) {
                throw new EOFException();
            }
            if (kind == BLOCK_START && size == Integer.BYTES) {
                blocks.push(in.readInt());
            } else if (wanted.test(kind)) {
                action.accept(new Tag(Objects.requireNonNullElse(blocks.peek(), 0), kind, type, read(in, size)));
            } else {
                in.skipNBytes(size);
            }
            if (kind == BLOCK_END) {
                blocks.poll();
                closed = blocks.isEmpty() && isAtEnd(in);
            }
            in.skipNBytes(Math.max(0, next - position));
            position = Math.max(position, next);
        }
    }

    private static boolean isAtEnd(InputStream in) throws IOException {
        in.mark(1);
        boolean end = in.read() < 0;
        in.reset();
        return end;
    }

    private static ByteBuffer read(InputStream in, int size) throws IOException {
        Limits.requireBuffer(size);
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }
}
