package org.bcialign.spi;

/** Receives what a user should know although the work went on. It may be called from several threads. */
@FunctionalInterface
public interface Notices {
    Notices IGNORE = message -> {};

    void warn(String message);

    /** The same receiver, with each message said of a file, a subject or another place. */
    default Notices in(Object place) {
        return message -> warn(place + ": " + message);
    }
}
