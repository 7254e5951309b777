package org.bcialign.cli;

import java.util.List;

/** The commands that make models and decode with them. */
final class ModelCommands {
    static final List<Class<?>> ALL =
            List.of(DemoCommand.class, TrainCommand.class, PredictCommand.class, StagesCommand.class);

    private ModelCommands() {}
}
