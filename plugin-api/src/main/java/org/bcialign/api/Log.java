package org.bcialign.api;

import org.bcialign.spi.Notices;

/** Where notices go by default. */
final class Log {
    static final Notices NOTICES =
            message -> System.getLogger("org.bcialign").log(System.Logger.Level.WARNING, message);

    private Log() {}
}
