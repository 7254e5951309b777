package org.bcialign.formats.matfile;

import com.jmatio.io.MatFileWriter;
import com.jmatio.types.MLArray;
import com.jmatio.types.MLCell;
import com.jmatio.types.MLDouble;
import com.jmatio.types.MLStructure;
import com.jmatio.types.MLUInt8;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.Outputs;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Builds a MAT-file, or a struct within one, with JMatIO, in the uncompressed form that {@code save -v6} writes. */
public final class MatWriter implements Outputs.Content {
    private static final int LONGEST_NAME = 63;
    private static final int MOST_NUMBERS = (Integer.MAX_VALUE - 1024) / Double.BYTES;

    private final Map<String, MLArray> variables = new LinkedHashMap<>();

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
        return plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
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
        MLUInt8 array = new MLUInt8("", new int[] {bytes.length, 1});
        array.getRealByteBuffer().put(0, bytes);
        return put(name, array);
    }

    public MatWriter add(String name, String text) {
        return put(name, MatText.of(text));
    }

    /** As a cell array with one text per row. */
    public MatWriter add(String name, List<String> texts) {
        return put(name, cells(texts.stream().map(MatText::of).toList()));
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
        MLStructure array = new MLStructure("", new int[] {structs.size(), 1});
        MLArray empty = unnamed(numbers(new MatArray(new int[2], new double[0])));
        for (int i = 0; i < structs.size(); i++) {
            for (String field : fields) {
                array.setField(field, structs.get(i).variables.getOrDefault(field, empty), i);
            }
        }
        return put(name, array);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        // JMatIO's own header holds the time, so the same data would give different files.
        String header = String.format(Locale.ROOT, "%-116s", "MATLAB 5.0 MAT-file, written by bcialign");
        out.write((header + "\0".repeat(8) + "\1\0MI").getBytes(StandardCharsets.US_ASCII));
        for (Map.Entry<String, MLArray> variable : variables.entrySet()) {
            MLArray array = variable.getValue();
            array.name = variable.getKey();
            if (array.isDouble()) {
                encode(array, out);
            } else {
                ByteArrayOutputStream element = new ByteArrayOutputStream();
                encode(array, element);
                out.write(MatText.retagged(element.toByteArray()));
            }
            unnamed(array);
        }
    }

    /**
     * JMatIO's public methods deflate every variable, which takes seconds for a session's trials, saves little on EEG,
     * and hides the tags that {@link MatText} must mend. So this calls the encoder beneath them.
     */
    private static void encode(MLArray array, OutputStream out) throws IOException {
        try {
            Method encoder =
                    MatFileWriter.class.getDeclaredMethod("writeMatrix", DataOutputStream.class, MLArray.class);
            encoder.setAccessible(true);
            encoder.invoke(new MatFileWriter(), new DataOutputStream(out), array);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IOException failedWrite) {
                throw failedWrite;
            }
            if (e.getCause() instanceof OutOfMemoryError tooLarge) {
                throw tooLarge;
            }
            throw new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of JMatIO is not the one that bcialign was built with.", e);
        }
    }

    private MatWriter put(String name, MLArray array) {
        variables.put(validName(name), unnamed(array));
        return this;
    }

    /** MATLAB gives fields and cells no name, where JMatIO would write "@". */
    private static MLArray unnamed(MLArray array) {
        array.name = "";
        return array;
    }

    private static MLArray numbers(MatArray numbers) {
        if (numbers.values().length > MOST_NUMBERS) {
            throw new InputException(
                    "A variable would take more than the 2 GB that a MAT-file allows. Split the data.");
        }
        MLDouble array = new MLDouble("", numbers.shape());
        array.getRealByteBuffer().asDoubleBuffer().put(numbers.values());
        return array;
    }

    private static MLArray cells(List<MLArray> values) {
        MLCell cells = new MLCell("", new int[] {values.size(), 1});
        for (int i = 0; i < values.size(); i++) {
            cells.set(unnamed(values.get(i)), i);
        }
        return cells;
    }
}
