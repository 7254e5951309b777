package org.bcialign.formats.matfile;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Versions 5 to 7: tagged elements, which nest, and of which each variable may be compressed. */
final class MatVersion5 {
    static final int HEADER = 128;
    static final int TAG = 8;
    static final int MATRIX = 14;
    /** By the number in an array's flags. */
    static final List<String> CLASSES = List.of(
            "unknown",
            "cell",
            "struct",
            "object",
            "char",
            "sparse matrix",
            "double",
            "single",
            "int8",
            "uint8",
            "int16",
            "uint16",
            "int32",
            "uint32",
            "int64",
            "uint64",
            "function handle",
            "opaque");

    private static final int COMPRESSED = 15;
    private static final int LOGICAL = 0x200;
    private static final int COMPLEX = 0x800;
    private static final int ENOUGH_FOR_HEAD = 1024;
    /** Deflate can do no better. */
    static final long BEST_COMPRESSION = 1032;

    private record Element(int tag, ByteBuffer data) {
        /** Steps over one element. Four bytes or fewer share the tag's eight. */
        static Element next(ByteBuffer from) {
            int word = from.getInt();
            boolean small = word >>> 16 > 0;
            int length = small ? word >>> 16 : from.getInt();
            ByteBuffer data = from.slice(from.position(), length).order(from.order());
            from.position((int) Math.min(from.limit(), from.position() + (small ? 4 : (length + 7L) / 8 * 8)));
            return new Element(word & 0xFFFF, data);
        }

        String text() {
            return StandardCharsets.UTF_8.decode(data.duplicate()).toString();
        }
    }

    /** What stands before an array's content, and where that starts. */
    private record Head(String name, String type, int[] shape, int end) {
        static Head of(ByteBuffer array) {
            if (!array.hasRemaining()) {
                return new Head("", "double", new int[2], 0);
            }
            int flags = Element.next(array).data().getInt(0);
            String type = CLASSES.get(flags & 0xFF);
            if (type.equals("opaque")) {
                String name = Element.next(array).text();
                Element.next(array);
                return new Head(name, objectType(Element.next(array).text()), new int[] {1, 1}, 0);
            }
            ByteBuffer lengths = Element.next(array).data();
            int[] shape = new int[Math.min(lengths.limit() / Integer.BYTES, Limits.NESTING)];
            lengths.asIntBuffer().get(shape);
            String name = Element.next(array).text();
            if ((flags & LOGICAL) != 0 && type.equals("uint8")) {
                type = "logical";
            }
            return new Head(name, ((flags & COMPLEX) != 0 ? "complex " : "") + type, shape, array.position());
        }

        /** An object must not pass for one of the plain classes. */
        private static String objectType(String name) {
            return CLASSES.contains(name) || name.equals("logical") ? "object" : name;
        }
    }

    private MatVersion5() {}

    static Map<String, MatNode> variables(Path file, ByteOrder order, Notices notices) throws IOException {
        Map<String, MatNode> variables = new LinkedHashMap<>();
        long size = Files.size(file);
        int count = 0;
        for (long start = HEADER; start < size; ) {
            ByteBuffer tag = MatFile.bytes(file, start, TAG, false).order(order);
            long length = tag.limit() < TAG ? size : Integer.toUnsignedLong(tag.getInt(4));
            if (length > size - start - TAG || (tag.getInt(0) != MATRIX && tag.getInt(0) != COMPRESSED)) {
                notices.warn(MatFile.CUT_SHORT);
                break;
            }
            MatFile.requireFew(++count);
            boolean compressed = tag.getInt(0) == COMPRESSED;
            try {
                MatNode variable = variable(file, order, compressed ? start + TAG : start, compressed, length);
                // The nameless one holds the insides of strings and tables.
                if (!variable.path().isEmpty()) {
                    variables.put(variable.path(), variable);
                }
            } catch (InputException e) {
                notices.warn("The variable at byte " + start + " is damaged, and was left out.");
            }
            start += TAG + length;
        }
        return variables;
    }

    private static MatNode variable(Path file, ByteOrder order, long start, boolean compressed, long stored) {
        ByteBuffer first = MatFile.bytes(
                        file, start, compressed ? ENOUGH_FOR_HEAD : Math.min(ENOUGH_FOR_HEAD, TAG + stored), compressed)
                .order(order);
        Head head =
                guarded("", () -> Head.of(first.slice(TAG, first.limit() - TAG).order(order)));
        long length = Integer.toUnsignedLong(first.getInt(4));
        return node(head.name(), head, () -> {
            if (length > BEST_COMPRESSION * stored) {
                throw MatNode.damaged(head.name());
            }
            // Asking for a byte more runs the stream to its end, where its checksum is tested.
            ByteBuffer whole = MatFile.bytes(file, start, TAG + length + (compressed ? 1 : 0), compressed);
            return whole.slice(TAG, whole.limit() - TAG).order(order);
        });
    }

    private static MatNode node(String path, Head head, Supplier<ByteBuffer> array) {
        return new MatNode(path, head.type(), head.shape(), new Body(path, head, array));
    }

    private static <T> T guarded(String path, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw MatNode.damaged(path);
        }
    }

    private static final class Body implements MatNode.Content {
        private final String path;
        private final Head head;
        private final Supplier<ByteBuffer> array;
        private final double count;
        private final Map<Integer, MatNode> children = new HashMap<>();
        private List<Element> parts;
        private List<String> fields;

        Body(String path, Head head, Supplier<ByteBuffer> array) {
            this.path = path;
            this.head = head;
            this.array = array;
            count = Arrays.stream(head.shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
        }

        @Override
        public double[] values() {
            Element data = data();
            MatStorage storage = MatStorage.tagged(data.tag()).orElseThrow(() -> MatNode.damaged(path));
            if (data.data().limit() != count * storage.width()) {
                throw MatNode.damaged(path);
            }
            return storage.read(data.data());
        }

        /** In UTF-8, MATLAB's shape counts characters and Octave's counts bytes. */
        @Override
        public List<String> rows(int[] shape) {
            Element data = data();
            if (data.tag() != MatStorage.UTF8.tag()) {
                return MatNode.Content.super.rows(shape);
            }
            if (data.data().limit() == count) {
                return MatNode.Content.super.rows(shape).stream()
                        .map(row -> new String(row.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8))
                        .toList();
            }
            String text = data.text();
            if (shape[0] > 1 && text.length() != count) {
                throw MatNode.damaged(path);
            }
            return MatNode.rows(text.chars().asDoubleStream().toArray(), shape[0]);
        }

        @Override
        public List<String> fields() {
            if (fields == null) {
                fields = guarded(path, () -> {
                    int width = parts().get(0).data().getInt(0);
                    ByteBuffer names = parts().get(1).data();
                    int found = width < 1 ? 0 : names.limit() / width;
                    if (found * count > parts().size() - 2) {
                        throw MatNode.damaged(path);
                    }
                    MatFile.requireFew(found);
                    return IntStream.range(0, found)
                            .mapToObj(i -> new Element(0, names.slice(i * width, width))
                                    .text()
                                    .split("\0", 2)[0])
                            .toList();
                });
            }
            return fields;
        }

        @Override
        public MatNode child(int element, String field, String childPath) {
            int index = head.type().equals("cell") ? element : 2 + element * fields().size() + fields().indexOf(field);
            return children.computeIfAbsent(
                    index,
                    unused -> guarded(childPath, () -> {
                        ByteBuffer bytes = parts().get(index).data();
                        return node(childPath, Head.of(bytes.duplicate().order(bytes.order())), () -> bytes);
                    }));
        }

        /** Not kept, since the caller keeps the numbers. */
        private Element data() {
            return guarded(path, () -> Element.next(content()));
        }

        private List<Element> parts() {
            if (parts == null) {
                List<Element> found = new ArrayList<>();
                for (ByteBuffer rest = content(); rest.remaining() >= TAG; ) {
                    found.add(Element.next(rest));
                    Limits.requireMemory(128L * found.size());
                }
                parts = found;
            }
            return parts;
        }

        private ByteBuffer content() {
            ByteBuffer bytes = array.get();
            return bytes.duplicate().order(bytes.order()).position(head.end());
        }
    }
}
