package org.bcialign.formats.mat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.InflaterInputStream;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * Splits a MAT-file into its variables, and checks their sizes.
 *
 * <p>JMatIO trusts the sizes in a file, prints to standard output on damaged compression, and deserialises the Java
 * objects that it meets. So it gets one variable at a time, inflated and free of objects.
 */
final class MatElements {
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final Set<Integer> UNREADABLE_CLASSES = Set.of(5, 16, OPAQUE_CLASS);
    private static final int ENOUGH_FOR_NAME = 512;

    private record Element(int start, int length, boolean compressed) {}

    private final byte[] bytes;
    private final ByteOrder order;
    private final Map<String, Element> elements = new LinkedHashMap<>();

    MatElements(Path file, Notices notices) throws IOException {
        if (Files.size(file) < HEADER || Files.size(file) > Limits.VALUES) {
            throw new InputException(
                    "A MAT-file of version 5 to 7 has from 128 bytes to 2 GB, and this does not. Save it again.");
        }
        Limits.requireMemory(Files.size(file));
        bytes = Files.readAllBytes(file);
        order = bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer all = ByteBuffer.wrap(bytes).order(order);
        int start = HEADER;
        while (start <= bytes.length - TAG) {
            int length = all.getInt(start + 4);
            if (length < 0 || length > bytes.length - start - TAG) {
                notices.warn("The file is cut short. Only its whole variables were read.");
                break;
            }
            Element element = new Element(start, length + TAG, all.getInt(start) == COMPRESSED);
            nameOf(element).ifPresent(name -> elements.put(name, element));
            start += element.length();
        }
    }

    Set<String> names() {
        return elements.keySet();
    }

    /** An uncompressed MAT-file that holds this variable alone. */
    byte[] asFile(String name) throws IOException {
        Element element = elements.get(name);
        long length = Integer.toUnsignedLong(content(element, TAG).getInt(4)) + TAG;
        Limits.requireMemory(length);
        ByteBuffer content = content(element, (int) Math.min(length, Limits.VALUES));
        try {
            check(data(content), name, 0);
        } catch (IndexOutOfBoundsException | java.nio.BufferUnderflowException | ArithmeticException e) {
            throw damaged(name);
        }
        // The header's last bytes are the version and the byte order. Before them is an offset that no longer holds.
        return ByteBuffer.allocate(HEADER + content.limit())
                .put(bytes, 0, HEADER - 12)
                .put(new byte[8])
                .put(bytes, HEADER - 4, 4)
                .put(content.rewind())
                .array();
    }

    private Optional<String> nameOf(Element element) {
        try {
            ByteBuffer head = content(element, ENOUGH_FOR_NAME).position(TAG);
            if ((data(head).getInt(0) & 0xFF) != OPAQUE_CLASS) {
                data(head);
            }
            return Optional.of(StandardCharsets.US_ASCII.decode(data(head)).toString())
                    .filter(name -> !name.isEmpty());
        } catch (IOException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | java.nio.BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    private ByteBuffer content(Element element, int most) throws IOException {
        int skipped = element.compressed() ? TAG : 0;
        InputStream raw = new ByteArrayInputStream(bytes, element.start() + skipped, element.length() - skipped);
        try (InputStream in = element.compressed() ? new InflaterInputStream(raw) : raw) {
            return ByteBuffer.wrap(in.readNBytes(most)).order(order);
        }
    }

    private void check(ByteBuffer array, String name, int depth) {
        if (!array.hasRemaining()) {
            return;
        }
        if (UNREADABLE_CLASSES.contains(data(array).getInt(0) & 0xFF)) {
            throw new InputException(
                    "'" + name
                            + "' holds a sparse matrix, string, table, function handle or other object. Save the data as a numeric array.");
        }
        ByteBuffer shape = data(array);
        long count = 1;
        while (shape.hasRemaining()) {
            count = Math.multiplyExact(count, Integer.toUnsignedLong(shape.getInt()));
        }
        if (count > array.limit() || depth > Limits.NESTING) {
            throw damaged(name);
        }
        Limits.requireMemory(count * Double.BYTES);
        while (array.remaining() >= TAG) {
            boolean nested = array.getInt(array.position()) == MATRIX;
            ByteBuffer part = data(array);
            if (nested) {
                check(part, name, depth + 1);
            }
        }
    }

    /** Steps over one tagged element, and gives its data. Four bytes or fewer share the tag's eight. */
    private ByteBuffer data(ByteBuffer from) {
        int small = from.getInt() >>> 16;
        int length = small > 0 ? small : from.getInt();
        ByteBuffer data = from.slice(from.position(), length).order(order);
        from.position(Math.min(from.limit(), from.position() + (small > 0 ? 4 : (length + 7) / 8 * 8)));
        return data;
    }

    private static InputException damaged(String name) {
        return new InputException("The variable '" + name + "' is damaged. Copy or save the file again.");
    }
}
