package org.bcialign.live.page;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.SessionStatus;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Text;
import org.bcialign.live.page.Feed.Topic;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The session's side of the page. No method waits for a browser. Only notices may come from another thread. */
public final class Page implements AutoCloseable {
    /** A mark further from the present than this was stamped by a clock that has gone wrong. */
    private static final double STALE_SECONDS = 30;

    private static final int LETTERS_SHOWN = 200;

    private final Feed feed = new Feed();
    private final DoubleSupplier clock;
    private final Listener listener;
    private final PageServer server;
    private final AtomicLong notices = new AtomicLong();
    private volatile Task task;
    private volatile boolean givesTask;
    private volatile int driver;
    private Traces traces;
    private int[] trialsByClass;
    private int right;

    /** Hears of what the page did, on a thread of the server. */
    public interface Listener {
        /** The onset is on this computer's LSL clock. */
        void marked(Event mark);

        void warned(String message);
    }

    /** How the signal is doing. */
    public enum Link {
        WAITING,
        CONNECTED,
        SILENT,
        ENDED
    }

    /** Port 0 takes any that is free. The clock is this computer's LSL clock. */
    public Page(int port, Task task, DoubleSupplier clock, Listener listener) {
        this.clock = clock;
        this.listener = listener;
        showTask(task);
        showLink(Link.WAITING, "", "");
        server = new PageServer(port, feed, clock, this::take);
    }

    public String address() {
        return server.address();
    }

    /** The score starts again. */
    public void showTask(Task shown) {
        task = shown;
        trialsByClass = new int[shown.preprocessing().classes().size()];
        right = 0;
        feed.put(Topic.SETUP, shown.message());
    }

    /** With no marker stream to name, the page gives the task. */
    public void showLink(Link link, String signal, String markers) {
        givesTask = markers.isEmpty();
        feed.put(
                Topic.LINK,
                Map.of("state", link.name().toLowerCase(Locale.ROOT), "signal", signal, "markers", markers));
    }

    /** A run starts, at time 0. */
    public void showChannels(List<String> names, double rate) {
        traces = new Traces(feed, names.size(), rate);
        feed.put(Topic.CHANNELS, Map.of("names", names));
    }

    /** Takes those channels x samples in microvolts, and the index of the first. */
    public void showSignal(long first, Matrix block) {
        traces.add(first, block);
    }

    public void showStatus(SessionStatus status) {
        List<?> electrodes = status.electrodes().stream()
                .map(electrode -> Map.of(
                        "name", electrode.name(),
                        "condition", electrode.condition().name().toLowerCase(Locale.ROOT),
                        "microvolts", electrode.microvolts(),
                        "position", Electrodes.position(electrode.name()).orElse(new double[0])))
                .toList();
        feed.put(
                Topic.STATUS,
                Map.of(
                        "electrodes", electrodes,
                        "settled", status.settled(),
                        "epochs", status.epochs(),
                        "warmingUp", status.warmingUp(),
                        "frozen", status.frozen()));
    }

    /** The time is that of the window's end, on this computer's LSL clock. */
    public void showDecision(Prediction decision, double time) {
        int label = decision.cue().label();
        feed.put(
                Topic.DECISION,
                Map.of(
                        "trial", decision.cue().trial(),
                        "time", time,
                        "label", Math.max(-1, label),
                        "predicted", decision.predicted(),
                        "probabilities", decision.probabilities(),
                        "flag", decision.flag().toString()));
        // Among flashes, always saying non-target would score well.
        if (label >= 0
                && decision.predicted() >= 0
                && !task.preprocessing().paradigm().isEvoked()) {
            trialsByClass[label]++;
            right += decision.predicted() == label ? 1 : 0;
            List<Integer> counts = Arrays.stream(trialsByClass).boxed().toList();
            feed.put(
                    Topic.SCORE,
                    Map.of(
                            "right", right,
                            "trials", Arrays.stream(trialsByClass).sum(),
                            "chance", ChanceLevel.of(List.of(new ChanceLevel(counts)), Measure.ACCURACY)));
        }
    }

    /** The letters so far, as first decided and as now believed, after a selection at this time of the LSL clock. */
    public void showText(List<String> first, List<String> believed, LiveOutput.Selection latest, double time) {
        int from = Math.max(0, first.size() - LETTERS_SHOWN);
        feed.put(
                Topic.TEXT,
                Map.of(
                        "first", List.copyOf(first.subList(from, first.size())),
                        "believed", List.copyOf(believed.subList(from, believed.size())),
                        "confidence", latest.confidence(),
                        "sequences", latest.sequences(),
                        "time", time));
    }

    public void showNotice(String message) {
        String time = LocalTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("HH:mm:ss"));
        feed.put(Topic.NOTICE, Map.of("number", notices.incrementAndGet(), "time", time, "text", message));
    }

    @Override
    public void close() {
        server.close();
    }

    private void take(PageEvent event) {
        if (!givesTask) {
            throw new InputException("A marker stream gives the task.");
        }
        switch (String.valueOf(event.kind)) {
            case "start" -> {
                driver = event.page;
                feed.put(Topic.DRIVER, Map.of("page", event.page));
            }
            case "mark" -> listener.marked(checkedMark(event));
            case "dropped" ->
                listener.warned("The page dropped " + Text.count(event.frames, "frame")
                        + ", so some stimuli came late. Close other programs, or use the full screen.");
            case "hidden" -> listener.warned("The page was hidden, and its task has paused.");
            default -> throw new InputException("The event is of no known kind.");
        }
    }

    private Event checkedMark(PageEvent event) {
        if (event.page != driver) {
            throw new InputException("Another page gives the task now.");
        }
        if (event.code == null || !task.knows(event.code) || event.stimulus < 0 || event.stimulus > task.stimuli()) {
            throw new InputException("The event is none of this session's task. Load the page again.");
        }
        if (!(Math.abs(event.time - clock.getAsDouble()) < STALE_SECONDS)) {
            throw new InputException("The page's clock is off. Load the page again.");
        }
        return new Event(event.code, 0, event.time, event.stimulus);
    }
}
