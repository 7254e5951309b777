package org.bcialign.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.export.DatWriter;
import org.bcialign.formats.export.HostStimulation;
import org.bcialign.formats.export.Playback;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.testing.Shared;

/** A copy of a real PhysioNet run, to be spoiled and saved. */
record Spoiled(Recording recording) {
    static final List<String> SUBJECTS = List.of("S001", "S015", "S042");
    static final List<String> MOTOR_CHANNELS = List.of("FC3", "FC4", "C3", "Cz", "C4", "CP3", "CP4", "T7");
    /** For the files that {@link #save} writes. */
    static final String STUDY = """
            paradigm: motor-imagery
            files: "{subject}R{run}.dat"
            classes: {left: TargetCode=1, right: TargetCode=2}
            filter: {type: butterworth, order: 4, band: [8, 30]}
            window: [0.5, 3.5]
            """;

    private static final Map<Path, Recording> READ = new ConcurrentHashMap<>();

    /** All 64 channels of the run 0, 1 or 2. */
    static Spoiled whole(String subject, int run) {
        Recording read = Recordings.read(Shared.handRuns(subject).get(run), ReadOptions.DEFAULT, Notices.IGNORE);
        return new Spoiled(read);
    }

    /** Eight channels, which is quicker. */
    static Spoiled of(String subject, int run) {
        Recording few = READ.computeIfAbsent(Shared.handRuns(subject).get(run), file -> {
            Spoiled all = whole(subject, run);
            return all.with(
                            MOTOR_CHANNELS,
                            all.signal().selectRows(ChannelNames.match(MOTOR_CHANNELS, all.recording.channels())))
                    .recording;
        });
        return new Spoiled(few).with(few.segments().get(0).times(1));
    }

    static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Matrix signal() {
        return recording.segments().get(0);
    }

    List<Event> cues() {
        return recording.events().stream()
                .filter(event -> !event.code().equals("T0"))
                .toList();
    }

    Spoiled with(Matrix signal) {
        return with(recording.channels(), signal);
    }

    Spoiled with(List<String> channels, Matrix signal) {
        return new Spoiled(Recording.continuous("", channels, recording.rate(), signal, recording.events()));
    }

    Spoiled plus(String channel, Matrix row) {
        List<String> channels = new ArrayList<>(recording.channels());
        channels.add(channel);
        return with(channels, Matrix.stack(List.of(signal(), row)));
    }

    /** Changes these channels for so many seconds, from one second after a trial's cue. Trials count from 1. */
    Spoiled inTrial(int trial, double seconds, DoubleUnaryOperator change, int... channels) {
        int first = (int) ((cues().get(trial - 1).onset() + 1) * recording.rate());
        for (int channel : channels) {
            for (int i = 0; i < seconds * recording.rate(); i++) {
                int at = channel * signal().columns() + first + i;
                signal().values()[at] = change.applyAsDouble(signal().values()[at]);
            }
        }
        return this;
    }

    /** As float32. */
    Path save(Path file) {
        Map<String, HostStimulation> cues =
                Map.of("T1", HostStimulation.parse("left"), "T2", HostStimulation.parse("right"));
        Outputs.writeOne(
                file, new DatWriter(Playback.of(recording, Optional.empty(), cues, Notices.IGNORE), Notices.IGNORE));
        return file;
    }
}
