package org.bcialign.server;

import org.bcialign.spi.InputException;

/**
 * What a server accepts. Beyond each, a call ends with RESOURCE_EXHAUSTED.
 *
 * @param sessions live sessions at once
 */
public record ServerLimits(int sessions) {
    public static final int DEFAULT_SESSIONS = 64;
    static final int MESSAGE_BYTES = 64 << 20;
    static final long TRAINING_BYTES = 4L << 30;
    /** Align, Train and Predict calls at once. */
    static final int JOBS = 16;

    static final int MODELS = 256;
    static final long MODEL_BYTES = 1L << 30;

    public ServerLimits {
        if (sessions < 1) {
            throw new InputException(
                    "The server must allow 1 session or more, but --max-sessions is " + sessions + ".");
        }
    }
}
