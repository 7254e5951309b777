package org.bcialign.formats.io;

import org.bcialign.spi.InputException;

/** Sizes beyond which input is refused before any memory is taken for it. Each is far above real use. */
public final class Limits {
    public static final int CHANNELS = 4096;
    /** Channels times samples in one file: 8 hours of 64 channels at 1 kHz. */
    public static final long VALUES = 2_000_000_000L;

    public static final int NESTING = 32;
    public static final int SETTINGS_BYTES = 1 << 20;

    private Limits() {}

    /** Refuses a signal that is beyond the limits, or that the heap could not hold. */
    public static void requireRoom(long channels, long samples) {
        if (channels < 1 || channels > CHANNELS) {
            throw new InputException("It has " + channels + " channels, and from 1 to " + CHANNELS
                    + " are allowed. Check the file, and the order of its axes.");
        }
        if (samples < 0 || samples > VALUES / channels) {
            throw new InputException("It has " + channels + " x " + samples + " values, and at most " + VALUES
                    + " are allowed. Split the recording.");
        }
        requireMemory(channels * samples * Double.BYTES);
    }

    public static void requireMemory(long bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 3) {
            throw new InputException("It holds " + (bytes >> 20) + " MB of data, too much for the " + (heap >> 20)
                    + " MB of memory allowed. Allow more, as with BCIALIGN_JAVA_OPTS=-Xmx8g, or split the file.");
        }
    }
}
