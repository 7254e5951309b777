package org.bcialign.cli;

import java.util.List;

/** The commands that run experiments. */
final class ExperimentCommands {
    static final List<Class<?>> ALL = List.of(EvaluateCommand.class, MergeCommand.class);

    private ExperimentCommands() {}
}
