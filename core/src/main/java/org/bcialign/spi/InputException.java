package org.bcialign.spi;

/** Input that cannot be used. The message gives the cause and the remedy, and is fit to show to a user. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error, said of a file, a stage or another place. */
    public InputException in(Object place) {
        String prefix = place + ": ";
        return getMessage().startsWith(prefix) ? this : new InputException(prefix + getMessage(), this);
    }
}
