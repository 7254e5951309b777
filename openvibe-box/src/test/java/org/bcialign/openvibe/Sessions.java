package org.bcialign.openvibe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.export.HostStimulation;
import org.bcialign.formats.export.OpenVibeCsvWriter;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.export.Playback.Mark;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Notices;

/** Real recordings with the stimulations that a stock stimulator would have sent around their cues and flashes. */
final class Sessions {
    private static final int EXPERIMENT_STOP = 0x8002;
    private static final int TRIAL_STOP = 0x8006;
    private static final int FLASH_STOP = 0x800C;
    private static final int FEEDBACK = 0x30D;
    private static final int END_OF_TRIAL = 0x320;
    private static final int FLASHES_PER_LETTER = 180;

    private Sessions() {}

    static Playback read(Path recording) {
        return Playback.of(
                Recordings.read(recording, ReadOptions.DEFAULT, Notices.IGNORE),
                Optional.empty(),
                Map.of(),
                Notices.IGNORE);
    }

    static void write(Playback playback, Path csv) {
        Outputs.writeOne(csv, new OpenVibeCsvWriter(playback));
    }

    static Playback renamed(Playback playback, List<String> channels) {
        return new Playback(channels, playback.rate(), playback.signal(), playback.block(), playback.marks());
    }

    /** Feedback lasts from 1.25 to 4 s after each cue. */
    static Playback graz(Playback playback) {
        List<Mark> added = new ArrayList<>();
        for (Mark cue : playback.marks()) {
            added.add(after(playback, cue, 1.25, FEEDBACK));
            added.add(after(playback, cue, 4, END_OF_TRIAL));
        }
        return with(playback, added);
    }

    /** The signal is lost for 0.3 s in the second letter. */
    static Playback spellerWithDropout(Playback playback) {
        List<Mark> flashes =
                playback.marks().stream().filter(mark -> mark.stimulus() > 0).toList();
        List<Mark> added = new ArrayList<>();
        for (int i = 0; i < flashes.size(); i++) {
            added.add(after(playback, flashes.get(i), 0.1, FLASH_STOP));
            if ((i + 1) % FLASHES_PER_LETTER == 0) {
                added.add(after(playback, flashes.get(i), 0.25, TRIAL_STOP));
            }
        }
        int lost = flashes.get(FLASHES_PER_LETTER * 3 / 2).sample();
        for (int row = 0; row < playback.signal().rows(); row++) {
            int first = row * playback.signal().columns() + lost;
            Arrays.fill(playback.signal().values(), first, first + (int) (0.3 * playback.rate()), Double.NaN);
        }
        return with(playback, added);
    }

    private static Mark after(Playback playback, Mark mark, double seconds, int stimulation) {
        return new Mark(mark.sample() + (int) (seconds * playback.rate()), new HostStimulation(stimulation), 0);
    }

    private static Playback with(Playback playback, List<Mark> added) {
        List<Mark> all = new ArrayList<>(playback.marks());
        all.addAll(added);
        all.add(new Mark(playback.signal().columns() - 1, new HostStimulation(EXPERIMENT_STOP), 0));
        all.sort(Comparator.comparingInt(Mark::sample));
        return new Playback(playback.channels(), playback.rate(), playback.signal(), playback.block(), all);
    }
}
