package org.bcialign.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Writes a recording as a MAT-file.",
        footer =
                "%nIt gets signal (channels x samples, x trials if cut; microvolts), rate, channels, and per event event_code, event_onset (s), event_sample and event_trial (from 1) and event_stimulus.")
final class ConvertCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A recording.")
    Path file;

    @Parameters(index = "1", paramLabel = "OUT.mat", description = "The file to write.")
    Path out;

    @Mixin
    ReadingOption reading;

    @Override
    void run() {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".mat")) {
            throw new InputException("The output's name tells its format, and must end in .mat.").in(out);
        }
        Outputs.requireWritable(out, List.of(file));
        Outputs.writeOne(out, MatWriter.of(Recordings.read(file, reading.reading(), notices)));
        print("Wrote " + out + ".");
    }
}
