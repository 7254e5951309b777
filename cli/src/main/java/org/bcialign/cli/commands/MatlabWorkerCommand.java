package org.bcialign.cli.commands;

import java.nio.file.Path;
import org.bcialign.matlab.Worker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "matlab-worker", hidden = true, description = "Internal: the MATLAB package starts this, and calls it.")
final class MatlabWorkerCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "FOLDER")
    Path folder;

    @Parameters(index = "1", paramLabel = "PID")
    long caller;

    @Override
    void run() {
        Worker.serve(folder, caller);
    }
}
