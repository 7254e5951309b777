package org.bcialign.cli.commands;

import java.util.concurrent.Callable;
import org.bcialign.cli.terminal.Terminal;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.util.Parallel;
import org.bcialign.core.util.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: results on standard output, and each warning once on standard error. */
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    Terminal terminal;
    NoticeLog notices;

    abstract void run();

    int threads() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Of a command that ran to its end. */
    int exitStatus() {
        return 0;
    }

    @Override
    public final Integer call() {
        try (Terminal opened = new Terminal(spec.commandLine().getErr())) {
            terminal = opened;
            notices = new NoticeLog(opened);
            return Parallel.using(threads(), () -> {
                run();
                return exitStatus();
            });
        }
    }

    final void print(String text) {
        terminal.close();
        spec.commandLine().getOut().println(Text.printable(text));
    }
}
