package org.bcialign.plugin;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bcialign.formats.io.Limits;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The arguments and results of one call from C: {@code struct frame} of {@code calls.h}. */
record CallFrame(Pointer frame) {
    static final int COUNT = 12;
    static final int ANSWER_BYTES = 4096;
    private static final int SLOT_BYTES = 8;

    long integer(Slot slot) {
        return frame.getLong((long) slot.index * SLOT_BYTES);
    }

    int count(Slot slot) {
        long value = integer(slot);
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw new InputException(
                    "A count or an index is " + value + ". Give one from 0 to " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    double real(Slot slot) {
        return frame.getDouble((long) slot.index * SLOT_BYTES);
    }

    String text(Slot slot) {
        return pointer(slot).getString(0, "UTF-8");
    }

    int[] integers(Slot slot, int count) {
        return pointer(slot).getIntArray(0, count);
    }

    /** From an array in which they follow one another, each row by row. */
    List<Matrix> matrices(Slot slot, int count, int rows, int columns) {
        Limits.requireRoom(rows, (long) count * columns);
        int size = rows * columns;
        List<Matrix> matrices = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            matrices.add(new Matrix(
                    rows,
                    columns,
                    size == 0 ? new double[0] : pointer(slot).getDoubleArray(i * size * Double.BYTES, size)));
        }
        return matrices;
    }

    void write(Slot slot, List<Matrix> matrices) {
        long offset = 0;
        for (Matrix matrix : matrices) {
            pointer(slot).write(offset, matrix.values(), 0, matrix.values().length);
            offset += (long) matrix.values().length * Double.BYTES;
        }
    }

    void set(Slot slot, long value) {
        frame.setLong((long) slot.index * SLOT_BYTES, value);
    }

    void set(Slot slot, double value) {
        frame.setDouble((long) slot.index * SLOT_BYTES, value);
    }

    /** Gives C a text, cut at a whole character if it is too long. */
    void answer(String text) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.min(ANSWER_BYTES - 1, 3 * text.length()));
        StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text), bytes, true);
        frame.write(
                (long) COUNT * SLOT_BYTES, Arrays.copyOf(bytes.array(), bytes.position() + 1), 0, bytes.position() + 1);
    }

    private Pointer pointer(Slot slot) {
        if (integer(slot) == 0) {
            throw new InputException("A pointer that is needed is NULL. See bcialign.h for each argument.");
        }
        return new Pointer(integer(slot));
    }
}
