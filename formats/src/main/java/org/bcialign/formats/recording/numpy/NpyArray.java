package org.bcialign.formats.recording.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.SampleType;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatNodes;
import org.bcialign.spi.InputException;

/** One array in NumPy's format: a line that describes it as a Python literal, and then its values. */
final class NpyArray {
    static final String MAGIC = "\u0093NUMPY";
    static final String PICKLED = "pickled object";

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=]?)([a-zA-Z])(\\d{0,6})'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]{0,200})\\)");
    private static final int MOST_HEADER_BYTES = 1 << 16;
    private static final Map<String, SampleType> TYPES = Map.ofEntries(
            Map.entry("b1", SampleType.UINT8),
            Map.entry("i1", SampleType.INT8),
            Map.entry("u1", SampleType.UINT8),
            Map.entry("i2", SampleType.INT16),
            Map.entry("u2", SampleType.UINT16),
            Map.entry("i4", SampleType.INT32),
            Map.entry("u4", SampleType.UINT32),
            Map.entry("i8", SampleType.INT64),
            Map.entry("u8", SampleType.INT64),
            Map.entry("f4", SampleType.FLOAT32),
            Map.entry("f8", SampleType.FLOAT64));

    private final String name;
    private final Source source;
    private final String header;
    private final int start;
    private final int[] shape;
    private ByteBuffer values;

    /** Opens the array's bytes anew. */
    @FunctionalInterface
    interface Source {
        InputStream open() throws IOException;
    }

    private NpyArray(String name, Source source) throws IOException {
        this.name = name;
        this.source = source;
        try (InputStream in = source.open()) {
            String magic = new String(in.readNBytes(MAGIC.length() + 2), StandardCharsets.ISO_8859_1);
            // Version 1 gives the header's length in two bytes, and the later ones in four.
            int width = magic.startsWith(MAGIC + "\u0001") ? Short.BYTES : Integer.BYTES;
            int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(width), Integer.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            if (!magic.startsWith(MAGIC) || length < 0 || length > MOST_HEADER_BYTES) {
                throw damaged();
            }
            header = new String(in.readNBytes(length), StandardCharsets.UTF_8);
            start = magic.length() + width + length;
        }
        shape = Pattern.compile("\\d+")
                .matcher(SHAPE.matcher(header)
                        .results()
                        .findFirst()
                        .orElseThrow(this::damaged)
                        .group(1))
                .results()
                .mapToInt(length -> (int) Double.parseDouble(length.group()))
                .toArray();
    }

    /** Only its description is read at once. */
    static MatNode node(String name, Source source) throws IOException {
        return new NpyArray(name, source).node();
    }

    private MatNode node() {
        Matcher type = TYPE.matcher(header);
        if (!type.find()) {
            return MatNodes.unreadable(name, "record array");
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String code = type.group(2) + type.group(3);
        if (TYPES.containsKey(code)) {
            int[] axes = IntStream.range(0, Math.max(2, shape.length))
                    .map(axis -> axis < shape.length ? shape[axis] : 1)
                    .toArray();
            return MatNodes.numbers(name, axes, () -> numbers(TYPES.get(code), order));
        }
        if (code.matches("[US][1-9]\\d*")) {
            boolean wide = code.startsWith("U");
            int width = Integer.parseInt(type.group(3)) * (wide ? Integer.BYTES : 1);
            Charset charset = wide
                    ? Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE")
                    : StandardCharsets.UTF_8;
            return MatNodes.texts(
                    name,
                    size(),
                    i -> charset.decode(bytes(width).slice(i * width, width))
                            .toString()
                            .replace("\0", ""));
        }
        return MatNodes.unreadable(name, code.startsWith("O") ? PICKLED : "NumPy array of the type " + code);
    }

    /** NumPy's last index runs fastest, unless the header says otherwise. */
    private double[] numbers(SampleType type, ByteOrder order) {
        Limits.requireBuffer((long) size() * Double.BYTES);
        ByteBuffer bytes = bytes(type.bytes()).order(order);
        boolean asMatlab = header.matches("(?s).*'fortran_order': *True.*");
        int[] strides = new int[shape.length];
        for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
            strides[axis] = stride;
        }
        double[] numbers = new double[size()];
        for (int i = 0; i < numbers.length; i++) {
            int stored = asMatlab ? i : 0;
            for (int axis = 0, rest = i; !asMatlab && axis < shape.length; rest /= shape[axis++]) {
                stored += rest % shape[axis] * strides[axis];
            }
            numbers[i] = type.get(bytes, stored * type.bytes());
        }
        return numbers;
    }

    /** The cast stops at the largest int, which the limits refuse. */
    private int size() {
        return (int) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private ByteBuffer bytes(int width) {
        if (values == null) {
            Limits.requireBuffer((long) size() * width);
            try (InputStream in = source.open()) {
                in.skipNBytes(start);
                values = ByteBuffer.wrap(in.readNBytes(size() * width));
            } catch (IOException e) {
                throw new InputException(damaged().getMessage(), e);
            }
        }
        if (values.limit() < size() * width) {
            throw damaged();
        }
        return values;
    }

    private InputException damaged() {
        return new InputException("The array '" + name + "' is cut short or damaged. Copy or save the file again.");
    }
}
