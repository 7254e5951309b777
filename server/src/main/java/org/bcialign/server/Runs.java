package org.bcialign.server;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.io.GrowingSignal;
import org.bcialign.proto.service.Run;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Recordings as the service's runs, and back. */
final class Runs {
    /** 16 MB, well within a message. */
    static final int VALUES_PER_PART = 1 << 21;

    private Runs() {}

    /** The recording as one run, in as many parts as it needs. */
    static List<Run> of(Recording recording, String subject, String session) {
        if (recording.layout() == Recording.Layout.COVARIANCES) {
            throw new InputException("It holds covariance matrices, but signal is needed here.").in(recording.name());
        }
        boolean cut = recording.layout() == Recording.Layout.TRIALS;
        List<Run> parts = new ArrayList<>();
        Run.Builder part = Run.newBuilder()
                .setName(recording.name())
                .setSubject(subject)
                .setSession(session)
                .addAllChannels(recording.channels())
                .setRate(recording.rate())
                .setCut(cut)
                .addAllMarks(recording.events().stream().map(Messages::mark).toList());
        long values = 0;
        for (Matrix segment : recording.segments()) {
            int step = cut ? segment.columns() : VALUES_PER_PART / segment.rows();
            for (int from = 0; from < segment.columns(); from += step) {
                Matrix piece = segment.sliceColumns(from, Math.min(segment.columns(), from + step));
                if (values > 0 && values + piece.values().length > VALUES_PER_PART) {
                    parts.add(part.build());
                    part = Run.newBuilder().setContinues(true);
                    values = 0;
                }
                part.addSegments(Messages.samples(piece));
                values += piece.values().length;
            }
        }
        parts.add(part.build());
        return parts;
    }

    /** From a run and those that continue it. */
    static Recording joined(List<Run> parts) {
        Run first = parts.get(0);
        String name = first.getName().isEmpty() ? "The run" : first.getName();
        try {
            List<Matrix> pieces = parts.stream()
                    .flatMap(part -> part.getSegmentsList().stream())
                    .map(Messages::matrix)
                    .toList();
            if (first.getContinues()
                    || pieces.isEmpty()
                    || !(first.getRate() > 0 && Double.isFinite(first.getRate()))) {
                throw new InputException("A run needs samples and a rate, and the first cannot continue another.");
            }
            List<String> channels = first.getChannelsCount() == 0
                    ? ChannelNames.numbered(pieces.get(0).rows())
                    : first.getChannelsList();
            Recording whole = new Recording(
                    name,
                    channels,
                    first.getRate(),
                    first.getCut() ? Recording.Layout.TRIALS : Recording.Layout.CONTINUOUS,
                    pieces,
                    Messages.events(parts.stream()
                            .flatMap(part -> part.getMarksList().stream())
                            .toList()));
            Recording recording =
                    first.getCut() ? whole : whole.withSegments(List.of(GrowingSignal.inSequence(pieces)));
            for (Event event : recording.events()) {
                if (event.segment() < 0
                        || event.segment() >= recording.segments().size()
                        || !Double.isFinite(event.onset())) {
                    throw new InputException(
                            "A marker names a segment that the run lacks, or its onset is no time. Segments count from 0.");
                }
            }
            return recording;
        } catch (InputException e) {
            throw e.in(name);
        }
    }

    /** Passes on each recording once its last part has come. */
    static final class Assembler {
        private final BiConsumer<Run, Recording> next;
        private final List<Run> parts = new ArrayList<>();

        Assembler(BiConsumer<Run, Recording> next) {
            this.next = next;
        }

        void add(Run part) {
            if (!part.getContinues()) {
                flush();
            }
            parts.add(part);
        }

        void flush() {
            if (!parts.isEmpty()) {
                next.accept(parts.get(0), joined(parts));
                parts.clear();
            }
        }
    }
}
