package org.bcialign.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.lsl.Sighting;
import org.bcialign.live.page.Page;
import org.bcialign.live.record.XdfRecorder;
import org.bcialign.live.timing.SampleCount;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Takes one connection's samples and marks through the person's session, and then to the page and the recording. */
final class StreamDecoder {
    private static final int MOST_MARKS_WAITING = 100_000;
    private static final double AHEAD_SECONDS = 1;
    private static final double STATUS_SECONDS = 0.25;
    /** A mark so far from the latest sample is stamped by another clock. */
    private static final double FAR_SECONDS = 3600;
    /** In the recording, a run starts at least so long after the one before it ended. */
    private static final double LEAST_PAUSE_SECONDS = 1;

    private final Sighting stream;
    private final SignalChannels channels;
    private final Person person;
    private final Outputs outputs;
    private final Notices notices;
    private final SignalRun run;
    private final double earliestOrigin;
    private final Deque<Mark> waiting = new ArrayDeque<>();
    /** The time in the recording of the run's first sample. */
    private double origin = Double.NaN;

    private double statusDue;

    /** Where the results go. */
    record Outputs(Answers answers, Page page, Optional<XdfRecorder> recorder) {}

    /**
     * A sample of a marker stream.
     *
     * @param time on this computer's LSL clock
     * @param event what it means, if anything; its onset is ignored
     */
    record Mark(Sighting stream, List<String> sample, double time, Optional<Event> event) {}

    /** The recording of the runs before this one reaches to the given time. */
    StreamDecoder(
            Sighting stream,
            SignalChannels channels,
            Person person,
            Outputs outputs,
            double recordedUntil,
            Notices notices) {
        this.stream = stream;
        this.channels = channels;
        this.person = person;
        this.outputs = outputs;
        this.notices = notices;
        earliestOrigin = recordedUntil + LEAST_PAUSE_SECONDS;
        run = new SignalRun(channels.names(), stream.info().rate(), notices);
        outputs.page().showChannels(channels.eegNames(), stream.info().rate());
    }

    String name() {
        return stream.name();
    }

    void samples(Inlet.Block block, double correction, double arrival) {
        run.take(block, correction, arrival).forEach(this::decode);
    }

    /** Marks wait for the run's first second, which shows where its samples lie in time. */
    void marks(List<Mark> marks) {
        waiting.addAll(marks);
        while (waiting.size() > MOST_MARKS_WAITING) {
            waiting.removeFirst();
        }
        if (!Double.isNaN(origin)) {
            answer(person.mark(placeWaitingMarks(AHEAD_SECONDS)));
        }
    }

    /** Decides what can still be decided, and gives the time to which the recording now reaches. */
    double end() {
        run.finish().forEach(this::decode);
        if (!run.isStarted()) {
            return earliestOrigin - LEAST_PAUSE_SECONDS;
        }
        answer(person.mark(placeWaitingMarks(FAR_SECONDS)));
        answer(person.endRun());
        return origin + run.seconds();
    }

    private void decode(SampleCount.Stretch stretch) {
        if (Double.isNaN(origin)) {
            origin = Math.max(run.timeOf(0), earliestOrigin);
        }
        // Before the decision, so that the recording holds the samples even if they make the decoder fail.
        outputs.recorder()
                .ifPresent(file -> file.add(stream.info(), stream.xml(), stretch.samples(), origin, stretch.first()));
        List<Event> marks = placeWaitingMarks(AHEAD_SECONDS);
        marks.addAll(channels.triggers(stretch.first(), stretch.samples()));
        Matrix microvolts = channels.toMicrovolts(stretch.samples());
        answer(person.push(stretch.first(), microvolts, marks));
        outputs.page().showSignal(stretch.first(), channels.eegOf(microvolts));
        if (run.seconds() >= statusDue) {
            statusDue = run.seconds() + STATUS_SECONDS;
            person.status().ifPresent(outputs.page()::showStatus);
        }
    }

    /**
     * Takes those up to so many seconds ahead of the signal, beyond which the stamps' fit is too unsure. The recording
     * gets each at the place that the decoder gave it, so that a replay decides the same.
     */
    private List<Event> placeWaitingMarks(double ahead) {
        List<Event> events = new ArrayList<>();
        for (Iterator<Mark> each = waiting.iterator(); each.hasNext(); ) {
            Mark mark = each.next();
            double onset = run.onsetOf(mark.time());
            boolean far = !(Math.abs(onset - run.seconds()) < FAR_SECONDS);
            if (far || onset <= run.seconds() + ahead) {
                each.remove();
                outputs.recorder()
                        .ifPresent(file ->
                                file.add(mark.stream().info(), mark.stream().xml(), mark.sample(), origin + onset));
                mark.event()
                        .ifPresent(
                                event -> events.add(new Event(event.code(), 0, onset, event.stimulus()).normalised()));
            }
            if (far) {
                notices.warn("Markers lie far from its samples in time, and so give no trial. Have their program stamp"
                        + " them with LSL's local_clock().");
            }
        }
        return events;
    }

    private void answer(LiveOutput output) {
        outputs.answers().take(output, run::timeOf, notices);
    }
}
