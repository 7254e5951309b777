package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.bcialign.workflow.install.Install;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "install",
        description = "Builds the boxes for your OpenViBE or the module for your BCI2000, and puts them in place."
                + " It needs CMake and a C++ compiler.",
        footer = "%nExample: bcialign install openvibe /opt/openvibe")
final class InstallCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "HOST", description = "openvibe or bci2000.")
    String host;

    @Parameters(
            index = "1",
            paramLabel = "DIR",
            description = "The folder with OpenViBE's bin, include and lib, or with BCI2000's build, prog and src.")
    Path folder;

    @Option(names = "--undo", description = "Removes what was installed, except files that you have edited.")
    boolean undo;

    @Option(
            names = "--build",
            paramLabel = "DIR",
            description = "Keeps the build and its log here. Default: a temporary folder.")
    Path build;

    @Override
    void run() {
        Install install = new Install(host, folder, notices);
        if (undo) {
            print(install.undo());
            return;
        }
        Path home = Path.of(System.getProperty("bcialign.home", "")).toAbsolutePath();
        install.check(home);
        terminal.say("Building. This takes a minute or more.");
        String next = install.run(home, Optional.ofNullable(build));
        print("Installed into " + folder + ". It uses the bcialign in " + home + ", so leave that there.\n");
        print(next);
    }
}
