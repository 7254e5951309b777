package org.bcialign.formats.io;

import org.bcialign.spi.InputException;

/** Sizes beyond which input is refused before any memory is taken for it. Each is far above real use. */
public final class Limits {
    public static final int CHANNELS = 4096;
    /** Channels times samples in one file: 8 hours of 64 channels at 1 kHz. */
    public static final long VALUES = 2_000_000_000L;

    public static final double LEAST_RATE = 1e-3;
    public static final double GREATEST_RATE = 1e6;

    public static final int NESTING = 32;
    public static final int SETTINGS_BYTES = 1 << 20;

    public static final int HEADER_BYTES = 16 << 20;
    public static final long DOWNLOAD_BYTES = 2L << 30;
    public static final int EVENTS = 5_000_000;

    /** An event with its code, and its places in lists. */
    private static final int BYTES_PER_EVENT = 100;

    private Limits() {}

    public static void requireEvents(long events) {
        if (events > EVENTS) {
            throw new InputException("It has more than the " + EVENTS
                    + " events that are allowed. Check that its triggers are not noise, or split the recording.");
        }
        requireMemory(events * BYTES_PER_EVENT);
    }

    public static void requireHeader(long bytes) {
        if (bytes > HEADER_BYTES) {
            throw new InputException("Its header claims " + (bytes >> 20) + " MB, and at most " + (HEADER_BYTES >> 20)
                    + " are allowed. Copy or export the file again.");
        }
    }

    /** Refuses a part of a file that would not fit in one array. */
    public static void requireBuffer(long bytes) {
        if (bytes > VALUES) {
            throw new InputException("One of its blocks claims " + (bytes >> 20) + " MB, and at most " + (VALUES >> 20)
                    + " are allowed. Copy or export the file again.");
        }
        requireMemory(bytes);
    }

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
