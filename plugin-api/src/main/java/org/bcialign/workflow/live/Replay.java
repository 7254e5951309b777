package org.bcialign.workflow.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.Cue;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.PendingNotices;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.signal.Units;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** Plays recordings through a live session as a host would, one chunk at a time. */
public final class Replay implements AutoCloseable {
    /** 16 MB: a larger chunk would not fit in a message to a server. */
    private static final int MOST_VALUES = 1 << 21;

    private final Engine engine;
    private SessionSetup setup;
    private final int chunk;
    private final Notices notices;
    private final Units units = new Units();
    private final List<Prediction> predictions = new ArrayList<>();
    private final List<LiveOutput.Selection> selections = new ArrayList<>();
    private TrainedModel model;
    /** Those of the model's channels that the first recording has, and so the session. */
    private int[] sent;

    private SessionChannel session;
    private String file;
    private int trial;

    /** The settings' channels and rate are filled in from the recordings. */
    public Replay(Engine engine, SessionSetup setup, int chunk, Notices notices) {
        if (chunk < 1) {
            throw new InputException("A chunk must hold 1 sample or more, but --chunk is " + chunk + ".");
        }
        this.engine = engine;
        this.setup = setup;
        this.chunk = chunk;
        this.notices = notices;
    }

    /** Each file, and each cut trial in one, is a run of its own. */
    public void play(Recording recording) {
        if (model == null) {
            model = setup.model().orElseThrow().fittedTo(recording, notices);
        }
        try {
            if (recording.layout() == Recording.Layout.COVARIANCES) {
                throw new InputException(
                        "It holds covariance matrices, which cannot be played. Use `predict --adapt causal`.");
            }
            int[] rows = rowsOf(recording);
            Recording scaled = units.toMicrovolts(recording, notices.in(recording.name()));
            file = recording.name();
            trial = 0;
            start(recording);
            Map<Integer, List<Event>> events =
                    recording.events().stream().collect(Collectors.groupingBy(Event::segment));
            for (int segment = 0; segment < scaled.segments().size(); segment++) {
                playRun(
                        picked(scaled.segments().get(segment), rows),
                        recording.rate(),
                        events.getOrDefault(segment, List.of()));
            }
        } catch (InputException e) {
            throw e.in(recording.name());
        }
    }

    public List<Prediction> predictions() {
        return List.copyOf(predictions);
    }

    public List<LiveOutput.Selection> selections() {
        return List.copyOf(selections);
    }

    /** Those that the model knows, once a recording has been played. */
    public Set<String> eventCodes() {
        return model.preprocessing().epoching().classes().codes().keySet();
    }

    public State state() {
        return session.save();
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }

    /** The recording's row for each of the session's channels. */
    private int[] rowsOf(Recording recording) {
        PendingNotices pending = new PendingNotices();
        int[] rows = ChannelNames.matchMost(model.preprocessing().channels(), recording.channels(), pending);
        if (session == null) {
            sent = IntStream.range(0, rows.length)
                    .filter(i -> rows[i] != ChannelNames.ABSENT)
                    .toArray();
        }
        // The session itself names the channels that it is opened without.
        if (session != null || sent.length == rows.length) {
            pending.collect().forEach(notices.in(recording.name())::warn);
        }
        return Arrays.stream(sent).map(i -> rows[i]).toArray();
    }

    /** A channel that a later recording lacks is NaN, which the session takes for a lost electrode. */
    private static Matrix picked(Matrix signal, int[] rows) {
        return Matrix.of(
                rows.length,
                signal.columns(),
                (row, sample) -> rows[row] == ChannelNames.ABSENT ? Double.NaN : signal.get(rows[row], sample));
    }

    private void start(Recording recording) {
        if (session != null) {
            if (!SignalChain.sameRate(setup.settings().getRate(), recording.rate())) {
                throw new InputException(
                        "Its rate is not that of the file before, and one session has one rate. Replay it on its own, with --state.");
            }
            return;
        }
        if (!(recording.rate() > 0)) {
            throw new InputException("The sampling rate is unknown. Add rate: to the study file.");
        }
        SessionSettings.Builder settings = setup.settings().toBuilder()
                .addAllChannels(Arrays.stream(sent)
                        .mapToObj(model.preprocessing().channels()::get)
                        .toList())
                .setRate(recording.rate());
        if (model.preprocessing().epoching().window().isEmpty() && recording.layout() == Recording.Layout.TRIALS) {
            settings.getWindowBuilder().setEnd(recording.samples() / recording.rate());
        }
        setup = setup.with(model).with(settings.build());
        session = engine.open(setup, notices);
    }

    private void playRun(Matrix signal, double rate, List<Event> events) {
        Deque<Event> marks = events.stream()
                .sorted(Comparator.comparingDouble(Event::onset))
                .collect(Collectors.toCollection(ArrayDeque::new));

        int size = Math.min(chunk, MOST_VALUES / signal.rows());
        // A window that ends before its cue could otherwise be overtaken, by an amount that depends on the chunk.
        double lead = Math.max(
                0,
                -model.preprocessing()
                        .epoching()
                        .rest()
                        .map(rest -> rest.window().end())
                        .orElse(0.0));
        for (int from = 0; from < signal.columns(); from += size) {
            int to = Math.min(signal.columns(), from + size);
            List<Event> due = new ArrayList<>();
            while (!marks.isEmpty() && (marks.peek().onset() - lead <= to / rate || to == signal.columns())) {
                due.add(marks.poll().normalised());
            }
            collect(session.push(signal.sliceColumns(from, to), due));
            if (setup.settings().getLearn()) {
                collect(session.command(SessionCommand.AWAIT_LEARNING));
            }
        }
        collect(session.command(SessionCommand.END_RUN));
    }

    private void collect(LiveOutput output) {
        selections.addAll(output.selections());
        for (LiveOutput.Timed decision : output.decisions()) {
            Cue cue = decision.prediction().cue();
            Prediction prediction =
                    decision.prediction().at(new Cue(file, ++trial, cue.onset(), cue.label(), cue.stimulus()));
            if (prediction.flag() == Flag.INCOMPLETE) {
                notices.in(file).warn("A trial reached beyond the recording and had to be left out.");
            } else {
                predictions.add(prediction);
            }
        }
    }
}
