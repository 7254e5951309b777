package org.bcialign.live.lsl;

/** A stream's source has ended, or does not answer. */
public final class StreamLostException extends Exception {
    private static final long serialVersionUID = 1L;

    StreamLostException(String message) {
        super(message);
    }
}
