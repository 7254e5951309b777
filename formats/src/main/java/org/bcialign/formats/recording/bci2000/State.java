package org.bcialign.formats.recording.bci2000;

import java.nio.ByteBuffer;

/** A number in BCI2000's state vector, packed from its least significant bit on. */
record State(String name, int firstBit, int bits) {
    long valueIn(ByteBuffer bytes, int vectorStart) {
        long value = 0;
        int done = 0;
        while (done < bits) {
            int position = firstBit + done;
            int skipped = position % Byte.SIZE;
            int taken = Math.min(Byte.SIZE - skipped, bits - done);
            value |= (long) ((bytes.get(vectorStart + position / Byte.SIZE) >> skipped) & ((1 << taken) - 1)) << done;
            done += taken;
        }
        return value;
    }
}
