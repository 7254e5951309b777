package org.bcialign.formats.matfile;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * Builds a MAT-file, or a struct within one, in the uncompressed form that {@code save -v6} writes.
 *
 * <p>Text goes as UTF-16, the one form that MATLAB, Octave and SciPy all read whole.
 */
public final class MatWriter implements Outputs.Content {
    private static final int NAME_WIDTH = 64;
    private static final int BLOCK = 8192;

    /** Bytes whose number is known before they are written. */
    private record Piece(long length, Outputs.Content content) {
        static Piece join(List<Piece> pieces) {
            return new Piece(pieces.stream().mapToLong(Piece::length).sum(), out -> {
                for (Piece piece : pieces) {
                    piece.content().writeTo(out);
                }
            });
        }

        static Piece of(byte[] bytes) {
            return new Piece(bytes.length, out -> out.write(bytes));
        }

        static Piece of(int... words) {
            byte[] bytes = new byte[words.length * Integer.BYTES];
            view(bytes).asIntBuffer().put(words);
            return of(bytes);
        }

        Piece tagged(int tag) {
            if (length > Integer.MAX_VALUE) {
                throw new InputException(
                        "A variable would take more than the 2 GB that a MAT-file allows. Split the data.");
            }
            return join(List.of(of(tag, (int) length), this, of(new byte[(int) (-length & 7)])));
        }
    }

    private record Value(String type, int[] shape, Piece content) {
        Piece named(String name) {
            return Piece.join(List.of(
                            Piece.of(MatVersion5.CLASSES.indexOf(type), 0).tagged(MatStorage.UINT32.tag()),
                            Piece.of(shape).tagged(MatStorage.INT32.tag()),
                            Piece.of(name.getBytes(StandardCharsets.US_ASCII)).tagged(MatStorage.INT8.tag()),
                            content))
                    .tagged(MatVersion5.MATRIX);
        }
    }

    private final Map<String, Value> variables = new LinkedHashMap<>();

    /** The file that {@code convert} writes. */
    public static MatWriter of(Recording recording) {
        List<Event> events = recording.events();
        return new MatWriter()
                .add("signal", MatArray.of(recording.segments()))
                .add("rate", MatArray.scalar(recording.rate()))
                .add("channels", recording.channels())
                .add("event_code", events.stream().map(Event::code).toList())
                .add(
                        "event_onset",
                        MatArray.column(
                                events.stream().mapToDouble(Event::onset).toArray()))
                .add(
                        "event_sample",
                        MatArray.column(events.stream()
                                .mapToDouble(event -> Math.rint(event.onset() * recording.rate()) + 1)
                                .toArray()))
                .add(
                        "event_trial",
                        MatArray.column(events.stream()
                                .mapToDouble(event -> event.segment() + 1)
                                .toArray()))
                .add(
                        "event_stimulus",
                        MatArray.column(
                                events.stream().mapToDouble(Event::stimulus).toArray()));
    }

    /** The nearest name that MATLAB allows for a variable or a field. */
    public static String validName(String name) {
        String plain = name.replaceAll("\\W", "_").replaceFirst("^(?![A-Za-z])", "x");
        return plain.substring(0, Math.min(plain.length(), NAME_WIDTH - 1));
    }

    public MatWriter add(String name, MatArray array) {
        return put(name, numbers(array));
    }

    public MatWriter add(String name, Matrix matrix) {
        return add(name, MatArray.of(List.of(matrix)));
    }

    public MatWriter add(String name, double number) {
        return add(name, MatArray.scalar(number));
    }

    public MatWriter add(String name, byte[] bytes) {
        return put(
                name,
                new Value("uint8", new int[] {bytes.length, 1}, Piece.of(bytes).tagged(MatStorage.UINT8.tag())));
    }

    public MatWriter add(String name, String text) {
        return put(name, text(text));
    }

    /** As a cell array with one text per row. */
    public MatWriter add(String name, List<String> texts) {
        return put(name, cells(texts.stream().map(MatWriter::text).toList()));
    }

    public MatWriter add(String name, MatWriter struct) {
        return addStructs(name, List.of(struct));
    }

    /** As a cell array with one array per row. */
    public MatWriter addArrays(String name, List<MatArray> arrays) {
        return put(name, cells(arrays.stream().map(MatWriter::numbers).toList()));
    }

    /** As a struct array, in which a field that an element lacks is empty. */
    public MatWriter addStructs(String name, List<MatWriter> structs) {
        List<String> fields = structs.stream()
                .flatMap(struct -> struct.variables.keySet().stream())
                .distinct()
                .toList();
        byte[] names = new byte[fields.size() * NAME_WIDTH];
        for (int i = 0; i < fields.size(); i++) {
            view(names).put(i * NAME_WIDTH, fields.get(i).getBytes(StandardCharsets.US_ASCII));
        }
        // MATLAB insists on the short form of element for the width of the names.
        List<Piece> pieces = new ArrayList<>(List.of(
                Piece.of(Integer.BYTES << 16 | MatStorage.INT32.tag(), NAME_WIDTH),
                Piece.of(names).tagged(MatStorage.INT8.tag())));
        Value empty = numbers(new MatArray(new int[2], new double[0]));
        structs.forEach(struct -> fields.forEach(
                field -> pieces.add(struct.variables.getOrDefault(field, empty).named(""))));
        return put(name, new Value("struct", new int[] {structs.size(), 1}, Piece.join(pieces)));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        String header = String.format(Locale.ROOT, "%-116s", "MATLAB 5.0 MAT-file, written by bcialign");
        out.write((header + "\0".repeat(9) + "\1IM").getBytes(StandardCharsets.US_ASCII));
        for (Map.Entry<String, Value> variable : variables.entrySet()) {
            variable.getValue().named(variable.getKey()).content().writeTo(out);
        }
    }

    private MatWriter put(String name, Value value) {
        variables.put(validName(name), value);
        return this;
    }

    private static Value numbers(MatArray array) {
        double[] values = array.values();
        Piece content = new Piece((long) values.length * Double.BYTES, out -> {
            byte[] block = new byte[Math.min(BLOCK, values.length) * Double.BYTES];
            for (int from = 0; from < values.length; from += BLOCK) {
                int count = Math.min(BLOCK, values.length - from);
                view(block).asDoubleBuffer().put(values, from, count);
                out.write(block, 0, count * Double.BYTES);
            }
        });
        return new Value("double", array.shape(), content.tagged(MatStorage.DOUBLE.tag()));
    }

    private static Value text(String text) {
        return new Value(
                "char",
                new int[] {text.isEmpty() ? 0 : 1, text.length()},
                Piece.of(text.getBytes(StandardCharsets.UTF_16LE)).tagged(MatStorage.UTF16.tag()));
    }

    private static Value cells(List<Value> values) {
        return new Value(
                "cell",
                new int[] {values.size(), 1},
                Piece.join(values.stream().map(value -> value.named("")).toList()));
    }

    private static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
