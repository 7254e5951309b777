package org.bcialign.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.export.DatWriter;
import org.bcialign.formats.export.HostStimulation;
import org.bcialign.formats.export.OpenVibeCsvWriter;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.study.StudyFile;
import org.bcialign.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Writes a recording as a MAT-file, or for playback in BCI2000 or OpenViBE.",
        footer = {
            "%nA MAT-file gets signal (channels x samples, x trials if cut; microvolts), rate, channels, and per event event_code, event_onset (s), event_sample and event_trial (from 1) and event_stimulus.",
            "%nFor playback, --study also maps the study's classes to the host's cues or flashes."
        })
final class ConvertCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A recording.")
    Path file;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write: .mat, .dat (BCI2000) or .csv (OpenViBE).")
    Path out;

    @Option(
            names = "--map",
            paramLabel = "CODE=MEANING",
            description =
                    "For playback, what an event code means: left, right, foot, tongue, target, nontarget, sequence, or a stimulation code.")
    List<String> map = new ArrayList<>();

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "For playback, the samples per block. Default: up to 16.")
    Optional<Integer> block = Optional.empty();

    @Mixin
    ReadingOption reading;

    @Override
    void run() {
        String name = out.toString().toLowerCase(Locale.ROOT);
        String ending = name.substring(Math.max(0, name.length() - 4));
        if (!Set.of(".mat", ".dat", ".csv").contains(ending)) {
            throw new InputException("The output's name tells its format, and must end in .mat, .dat or .csv.").in(out);
        }
        if (ending.equals(".mat") && (!map.isEmpty() || block.isPresent())) {
            throw new InputException("--map and --block are for playback. Leave them out, or write .dat or .csv.");
        }
        Outputs.requireWritable(out, Recordings.partsOf(file));
        Recording recording = Recordings.read(file, reading.reading(), notices);
        Outputs.writeOne(
                out,
                switch (ending) {
                    case ".dat" -> new DatWriter(playback(recording), notices);
                    case ".csv" -> new OpenVibeCsvWriter(playback(recording));
                    default -> MatWriter.of(recording);
                });
        print("Wrote " + out + ".");
    }

    private Playback playback(Recording recording) {
        Map<String, HostStimulation> meanings = new HashMap<>();
        if (reading.study != null) {
            StudyFile study = StudyFile.read(reading.study);
            meanings.putAll(
                    HostStimulation.ofClasses(study.paradigm(), study.epoching().classes()));
        }
        for (String entry : map) {
            // A code may hold an equals sign itself, as TargetCode=1 does.
            int split = entry.lastIndexOf('=');
            if (split < 0) {
                throw new InputException("--map takes CODE=MEANING, as in T1=left, but got '" + entry + "'.");
            }
            String code = Event.normalise(entry.substring(0, split));
            if (recording.eventCounts().keySet().stream()
                    .noneMatch(own -> Event.knownAs(own, Set.of(code)).equals(code))) {
                notices.warn("--map names the code " + code + ", but the file has "
                        + Text.list(recording.eventCounts().keySet()) + ".");
            }
            meanings.put(code, HostStimulation.parse(entry.substring(split + 1)));
        }
        try {
            return Playback.of(recording, block, meanings, notices);
        } catch (InputException e) {
            throw e.in(file);
        }
    }
}
