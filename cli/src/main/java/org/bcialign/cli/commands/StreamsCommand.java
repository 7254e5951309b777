package org.bcialign.cli.commands;

import java.util.List;
import org.bcialign.cli.terminal.TextTable;
import org.bcialign.core.util.Text;
import org.bcialign.live.lsl.InSight;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "streams",
        description = "Lists the streams of Lab Streaming Layer that are in sight.",
        footer = "%nExample: bcialign streams")
final class StreamsCommand extends BaseCommand {
    private static final double LONGEST_SECONDS = 600;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to wait for answers. Default: 2.")
    double seconds = 2;

    @Override
    void run() {
        if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            throw new InputException("--seconds must be above 0 and at most " + Text.number(LONGEST_SECONDS)
                    + ", but is " + Text.number(seconds) + ".");
        }
        List<Sighting> streams;
        try (InSight look = Lsl.load().look(seconds)) {
            streams = look.streams();
        }
        if (streams.isEmpty()) {
            terminal.say("No stream is in sight. Start the amplifier's LSL program, or try `bcialign play FILE`."
                    + " For a stream on another computer, both firewalls must let LSL through.");
            return;
        }
        TextTable table = new TextTable().add("name", "type", "channels", "rate", "host", "source");
        for (Sighting stream : streams) {
            table.add(
                    stream.name(),
                    stream.info().type(),
                    Integer.toString(stream.info().channels()),
                    stream.pace(),
                    stream.host(),
                    stream.sourceId());
        }
        print(table.toString());
    }
}
