package org.bcialign.formats.matfile;

import com.jmatio.types.MLArray;
import com.jmatio.types.MLUInt8;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Text for JMatIO to write. It would write UTF-8, of which Octave cuts accented text short, and it has no way to ask
 * for UTF-16, the one form that MATLAB, Octave and SciPy all read whole. So it is handed the UTF-16 as bytes, under the
 * class and shape of text, and {@link #retagged} then corrects the type that it gave them.
 */
final class MatText extends MLUInt8 {
    private static final int TAG = 8;

    private MatText(byte[] units) {
        super("", new int[] {units.length, 1});
        getRealByteBuffer().put(0, units);
    }

    static MLArray of(String text) {
        return new MatText(text.getBytes(StandardCharsets.UTF_16BE));
    }

    @Override
    public int getFlags() {
        return mxCHAR_CLASS;
    }

    @Override
    public int[] getDimensions() {
        return new int[] {getM() == 0 ? 0 : 1, getM() / Character.BYTES};
    }

    /** The encoded variable, changed in place. */
    static byte[] retagged(byte[] variable) {
        retag(ByteBuffer.wrap(variable), 0);
        return variable;
    }

    /** An array's elements are its flags, shape, name and content. The fourth byte of each is its type. */
    private static void retag(ByteBuffer bytes, int array) {
        boolean text = bytes.getInt(array + 2 * TAG) == mxCHAR_CLASS;
        int end = after(bytes, array);
        for (int element = array + TAG; element < end; element = after(bytes, element)) {
            if (bytes.getInt(element) == MatVersion5.MATRIX) {
                retag(bytes, element);
            } else if (text && after(bytes, element) == end) {
                bytes.put(element + 3, (byte) MatStorage.UTF16.tag());
            }
        }
    }

    private static int after(ByteBuffer bytes, int element) {
        boolean holdsItsData = bytes.getShort(element) != 0;
        return element + TAG + (holdsItsData ? 0 : (bytes.getInt(element + 4) + 7) & -8);
    }
}
