package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Siblings;
import org.bcialign.live.Player;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "play",
        description = "Sends a recording over Lab Streaming Layer, as an amplifier would, once something listens.",
        footer = "%nExample: bcialign play run1.edf")
final class PlayCommand extends BaseCommand {
    private static final double SLOWEST = 0.01;
    private static final double FASTEST = 1000;

    @Parameters(index = "0", paramLabel = "FILE", description = "A recording in any format that `inspect` reads.")
    Path file;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The signal's stream. The events' is NAME-markers. Default: the file's name.")
    String name = "";

    @Option(names = "--speed", paramLabel = "TIMES", description = "Plays so many times faster. Default: 1.")
    double speed = 1;

    @Option(names = "--no-markers", description = "Sends the signal alone, so that the page of `live` gives the task.")
    boolean noMarkers;

    @Mixin
    ReadingOption reading;

    @Override
    void run() {
        if (!(speed >= SLOWEST && speed <= FASTEST)) {
            throw new InputException("--speed must be from " + Text.number(SLOWEST) + " to " + Text.number(FASTEST)
                    + ", but is " + Text.number(speed) + ".");
        }
        Recording recording = Recordings.read(file, reading.reading(), notices);
        String stream = name.isBlank() ? Siblings.stem(file) : name;
        try (Player player =
                new Player(Lsl.load(), noMarkers ? recording.withEvents(List.of()) : recording, stream, notices)) {
            terminal.say(
                    "The stream " + stream + " is ready, and starts when something listens, such as `bcialign live`.");
            player.awaitListener();
            terminal.say("Playing " + Text.rounded(player.seconds(), 0) + " s.");
            player.play(speed);
            print("Played " + file + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
