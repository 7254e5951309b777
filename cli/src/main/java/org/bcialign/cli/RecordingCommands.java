package org.bcialign.cli;

import java.util.List;

/** The commands that find, fetch, describe and convert recordings. */
final class RecordingCommands {
    static final List<Class<?>> ALL =
            List.of(InitCommand.class, DownloadCommand.class, InspectCommand.class, ConvertCommand.class);

    private RecordingCommands() {}
}
