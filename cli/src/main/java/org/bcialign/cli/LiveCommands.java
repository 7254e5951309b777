package org.bcialign.cli;

import java.util.List;

/** The commands for live use and for the hosts. */
final class LiveCommands {
    static final List<Class<?>> ALL = List.of(ReplayCommand.class, ServeCommand.class, DoctorCommand.class);

    private LiveCommands() {}
}
