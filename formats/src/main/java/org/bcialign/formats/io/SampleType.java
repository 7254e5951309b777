package org.bcialign.formats.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a file stores one number. */
public enum SampleType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT24(3),
    UINT24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** In the buffer's byte order. */
    public double get(ByteBuffer buffer, int at) {
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case INT16 -> buffer.getShort(at);
            case UINT16 -> buffer.getChar(at);
            case INT24 -> int24(buffer, at);
            case UINT24 -> int24(buffer, at) & 0xFFFFFF;
            case INT32 -> buffer.getInt(at);
            case UINT32 -> Integer.toUnsignedLong(buffer.getInt(at));
            case INT64 -> (double) buffer.getLong(at);
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }

    private static int int24(ByteBuffer buffer, int at) {
        return buffer.order() == ByteOrder.LITTLE_ENDIAN
                ? buffer.get(at + 2) << 16 | buffer.getChar(at)
                : buffer.get(at) << 16 | buffer.getChar(at + 1);
    }
}
