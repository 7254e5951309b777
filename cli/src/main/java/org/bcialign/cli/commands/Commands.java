package org.bcialign.cli.commands;

import java.util.List;

/** Every command, in the order of the help. */
public final class Commands {
    public static final List<Class<?>> ALL = List.of(
            DemoCommand.class,
            TrainCommand.class,
            PredictCommand.class,
            StagesCommand.class,
            LiveCommand.class,
            StreamsCommand.class,
            PlayCommand.class,
            ReplayCommand.class,
            ServeCommand.class,
            DoctorCommand.class,
            InstallCommand.class,
            EvaluateCommand.class,
            MergeCommand.class,
            InitCommand.class,
            DownloadCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            AlignCommand.class,
            ExportCommand.class,
            CompareCommand.class,
            MatlabWorkerCommand.class);

    private Commands() {}
}
