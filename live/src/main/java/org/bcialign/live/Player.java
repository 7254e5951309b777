package org.bcialign.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.formats.recording.xdf.StreamInfo.Channel;
import org.bcialign.live.lsl.Lsl;
import org.bcialign.live.lsl.Outlet;
import org.bcialign.live.lsl.StreamKind;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Sends a recording as a signal stream and a marker stream, as an amplifier and a stimulus program would. */
public final class Player implements AutoCloseable {
    /** The code of a cut trial that has none, since an empty marker means nothing. */
    public static final String UNLABELLED = "trial";

    private static final double CHUNK_SECONDS = 0.02;
    private static final double POLL_SECONDS = 0.01;
    private static final double MARKER_PATIENCE_SECONDS = 5;
    /** Closing an outlet takes from its listeners what they have not pulled yet. */
    private static final double LINGER_SECONDS = 2;

    private final Lsl lsl;
    private final Recording recording;
    private final List<Event> events;
    private final int[] rows;
    private final Optional<Outlet> markers;
    private final Outlet signal;

    /** Opens the streams. The markers' is called NAME-markers, and there is none if the recording has no events. */
    public Player(Lsl lsl, Recording recording, String name, Notices notices) {
        if (recording.layout() == Recording.Layout.COVARIANCES || recording.samples() == 0) {
            throw new InputException("It holds no signal to play.").in(recording.name());
        }
        if (!(recording.rate() > 0)) {
            throw new InputException("The sampling rate is unknown. Give --study with a study file that has rate:.")
                    .in(recording.name());
        }
        this.lsl = lsl;
        this.recording = recording;
        events = laidEndToEnd(recording, notices);
        // The events of a trigger channel are among the markers already, and a listener would take them twice.
        rows = IntStream.range(0, recording.channels().size())
                .filter(row -> !isTrigger(recording, recording.channels().get(row)))
                .toArray();
        markers = events.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outlet(lsl, StreamKind.markers(name + "-markers")));
        List<Channel> channels = IntStream.of(rows)
                .mapToObj(recording.channels()::get)
                .map(label -> recording.isEeg(label)
                        ? new Channel(label, "microvolts", "EEG")
                        : new Channel(label, "", "misc"))
                .toList();
        signal = new Outlet(lsl, new StreamKind(name, "EEG", recording.rate(), StreamKind.Format.DOUBLE, channels));
    }

    public double seconds() {
        return recording.segments().stream().mapToLong(Matrix::columns).sum() / recording.rate();
    }

    /** Waits until the signal has a listener, and then a little for one to the markers, so that none misses the start. */
    public void awaitListener() throws InterruptedException {
        await(signal::hasListener, Double.POSITIVE_INFINITY);
        await(() -> markers.map(Outlet::hasListener).orElse(true), MARKER_PATIENCE_SECONDS);
    }

    /** At any speed the stamps keep the recording's own pace, so that a listener's results are the same. */
    public void play(double speed) throws InterruptedException {
        double rate = recording.rate();
        int chunk = (int) Math.max(1, Math.min(recording.samples(), CHUNK_SECONDS * rate * speed));
        // The two streams may overtake each other by a moment, which at speed is many seconds of signal.
        double lead = Math.max(0, speed - 1);
        Deque<Event> due = new ArrayDeque<>(events);
        double start = lsl.now();
        long sent = 0;
        for (Matrix segment : recording.segments()) {
            for (int from = 0; from < segment.columns(); from += chunk) {
                int to = Math.min(segment.columns(), from + chunk);
                long first = sent;
                sent += to - from;
                sleep(start + (sent - 1) / rate / speed - lsl.now());
                mark(due, sent / rate + lead, start);
                signal.push(
                        segment.sliceColumns(from, to).selectRows(rows),
                        IntStream.range(0, to - from)
                                .mapToDouble(i -> start + (first + i) / rate)
                                .toArray());
            }
        }
        mark(due, Double.POSITIVE_INFINITY, start);
        await(() -> !signal.hasListener(), LINGER_SECONDS);
    }

    @Override
    public void close() {
        signal.close();
        markers.ifPresent(Outlet::close);
    }

    private void mark(Deque<Event> due, double until, double start) {
        while (!due.isEmpty() && due.peek().onset() < until) {
            Event event = due.poll();
            markers.orElseThrow().push(Publisher.sampleOf(event), start + event.onset());
        }
    }

    private static boolean isTrigger(Recording recording, String channel) {
        return Triggers.isUsualName(channel)
                || Triggers.TYPE.equals(recording.setAside().get(channel));
    }

    private static List<Event> laidEndToEnd(Recording recording, Notices notices) {
        List<Matrix> segments = recording.segments();
        long[] starts = new long[segments.size()];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + segments.get(i - 1).columns();
        }
        if (starts.length > 1) {
            notices.warn("The " + starts.length + " trials were laid end to end.");
        }
        List<Event> events = new ArrayList<>();
        for (Event event : recording.events()) {
            String code = event.code().isEmpty() ? UNLABELLED : event.code();
            events.add(
                    new Event(code, 0, starts[event.segment()] / recording.rate() + event.onset(), event.stimulus()));
        }
        if (recording.events().stream().anyMatch(event -> event.code().isEmpty())) {
            notices.warn("Trials without a label are marked '" + UNLABELLED + "'. Give `live` the option --event "
                    + UNLABELLED + ".");
        }
        events.sort(Comparator.comparingDouble(Event::onset));
        return events;
    }

    private void await(BooleanSupplier condition, double seconds) throws InterruptedException {
        double end = lsl.now() + seconds;
        while (!condition.getAsBoolean() && lsl.now() < end) {
            sleep(POLL_SECONDS);
        }
    }

    private static void sleep(double seconds) throws InterruptedException {
        TimeUnit.MICROSECONDS.sleep((long) (seconds * 1e6));
    }
}
