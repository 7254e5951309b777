package org.bcialign.cli;

import java.util.List;

/** The commands that exchange files with other tools. */
final class ExchangeCommands {
    static final List<Class<?>> ALL =
            List.of(AlignCommand.class, ExportCommand.class, CompareCommand.class, MatlabWorkerCommand.class);

    private ExchangeCommands() {}
}
