package org.bcialign.formats.matfile;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bcialign.formats.io.Limits;

/** The ways in which a MAT-file stores a number. A double array of small whole numbers may use any of them. */
enum MatStorage {
    INT8(1, 1, ByteBuffer::get),
    UINT8(2, 1, bytes -> Byte.toUnsignedInt(bytes.get())),
    INT16(3, 2, ByteBuffer::getShort),
    UINT16(4, 2, ByteBuffer::getChar),
    INT32(5, 4, ByteBuffer::getInt),
    UINT32(6, 4, bytes -> (double) Integer.toUnsignedLong(bytes.getInt())),
    SINGLE(7, 4, ByteBuffer::getFloat),
    DOUBLE(9, 8, ByteBuffer::getDouble),
    INT64(12, 8, bytes -> (double) bytes.getLong()),
    UINT64(13, 8, bytes -> Double.parseDouble(Long.toUnsignedString(bytes.getLong()))),
    UTF8(16, 1, bytes -> Byte.toUnsignedInt(bytes.get())),
    UTF16(17, 2, ByteBuffer::getChar),
    UTF32(18, 4, ByteBuffer::getInt);

    private final int tag;
    private final int width;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<ByteBuffer> next;

    MatStorage(int tag, int width, ToDoubleFunction<ByteBuffer> next) {
        this.tag = tag;
        this.width = width;
        this.next = next;
    }

    static Optional<MatStorage> tagged(int tag) {
        return Arrays.stream(values()).filter(storage -> storage.tag == tag).findFirst();
    }

    int tag() {
        return tag;
    }

    int width() {
        return width;
    }

    /** Every remaining number. The buffer is left as it is. */
    double[] read(ByteBuffer data) {
        ByteBuffer bytes = data.duplicate().order(data.order());
        Limits.requireMemory((long) bytes.remaining() / width * Double.BYTES);
        double[] values = new double[bytes.remaining() / width];
        if (this == DOUBLE) {
            bytes.asDoubleBuffer().get(values);
        } else {
            Arrays.setAll(values, i -> next.applyAsDouble(bytes));
        }
        return values;
    }
}
