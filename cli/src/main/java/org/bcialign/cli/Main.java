package org.bcialign.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.bcialign.cli.commands.Commands;
import org.bcialign.cli.terminal.StandardStream;
import org.bcialign.cli.terminal.WindowsArguments;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Text;
import org.bcialign.core.util.Version;
import org.bcialign.spi.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The bcialign command. */
@Command(
        name = "bcialign",
        description = "Decodes a new person's EEG with a model trained on other people.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        versionProvider = Main.Release.class)
public final class Main {
    static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 && args[0].equals("evaluate") && !args[1].startsWith("-")) {
            // Another core can compile the kernels while this one reads the command and the study.
            Kernels.warmUp();
        }
        if (args.length > 1 && (args[0].equals("evaluate") || args[0].equals("train"))) {
            HeapTrimmer.start();
        }
        if (File.separatorChar == '\\') {
            expandHome();
        }
        System.exit(run(StandardStream.out(), StandardStream.err(), WindowsArguments.recover(args)));
    }

    /** Runs one command, and gives its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = new CommandLine(new Main());
        needed(args).forEach(commands::addSubcommand);
        commands.addSubcommand(CommandLine.HelpCommand.class)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, unused) -> wrongUsage(error, err))
                .setExecutionExceptionHandler((error, command, unused) -> {
                    if (!(error instanceof InputException)) {
                        throw error;
                    }
                    return refuse(error.getMessage(), err);
                });
        try {
            int status = commands.execute(args.length == 0 ? new String[] {"--help"} : args);
            return status == 0 && out.checkError()
                    ? refuse("The results could not be printed, as standard output is full or closed.", err)
                    : status;
        } catch (OutOfMemoryError e) {
            return refuse(
                    "The memory ran out. Allow more, as with BCIALIGN_JAVA_OPTS=-Xmx8g, or use fewer channels or --threads 1.",
                    err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Only the command that is named, if one is, since picocli takes its time over each. */
    private static List<Class<?>> needed(String... args) {
        List<Class<?>> named = Commands.ALL.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return named.isEmpty() ? Commands.ALL : named;
    }

    private static int wrongUsage(ParameterException error, PrintWriter err) {
        refuse(error.getMessage(), err);
        UnmatchedArgumentException.printSuggestions(error, err);
        err.println("See `" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    private static int refuse(String message, PrintWriter err) {
        err.println("error: " + Text.printable(message));
        return BAD_INPUT;
    }

    /** bcialign.cmd passes the installation's short name, which no user would know. */
    private static void expandHome() {
        String home = System.getProperty("bcialign.home");
        try {
            if (home != null) {
                System.setProperty("bcialign.home", new File(home).getCanonicalPath());
            }
        } catch (IOException e) {
            // The short name serves as well.
        }
    }

    static final class Release implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"bcialign " + Version.current()};
        }
    }
}
