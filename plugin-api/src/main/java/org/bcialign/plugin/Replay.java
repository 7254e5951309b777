package org.bcialign.plugin;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.signal.SignalChain;
import org.bcialign.core.signal.Units;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.LetterSelection;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Plays recordings through a live session as a host would, one chunk at a time. */
public final class Replay implements AutoCloseable {
    private final Exchange exchange;
    private final TrainedModel model;
    private final OpenSession.Builder open;
    private final int chunk;
    private final Notices notices;
    private final Units units = new Units();
    private final List<Prediction> predictions = new ArrayList<>();
    private final List<LetterSelection> selections = new ArrayList<>();
    private boolean started;
    private String file;
    private int trial;

    /** The settings' channels and rate are filled in from the recordings. */
    public Replay(Engine engine, TrainedModel model, OpenSession open, int chunk, Notices notices) {
        if (chunk < 1) {
            throw new InputException("A chunk must hold 1 sample or more, but --chunk is " + chunk + ".");
        }
        this.model = model;
        this.open = open.toBuilder().setModel(Messages.inline(model));
        this.chunk = chunk;
        this.notices = notices;
        exchange = engine.session();
    }

    /** Each file, and each cut trial in one, is a run of its own. */
    public void play(Recording recording) {
        try {
            if (recording.layout() == Recording.Layout.COVARIANCES) {
                throw new InputException(
                        "It holds covariance matrices, which cannot be played. Use `predict --adapt causal`.");
            }
            int[] rows = ChannelNames.match(model.recipe().channels(), recording.channels());
            Recording scaled = units.toMicrovolts(recording, notices.in(recording.name()));
            file = recording.name();
            trial = 0;
            start(recording);
            Map<Integer, List<Event>> events =
                    recording.events().stream().collect(Collectors.groupingBy(Event::segment));
            for (int segment = 0; segment < scaled.segments().size(); segment++) {
                playRun(
                        scaled.segments().get(segment).selectRows(rows),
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

    public List<LetterSelection> selections() {
        return List.copyOf(selections);
    }

    public ByteString state() {
        return exchange.command(SessionCommand.SAVE).getState();
    }

    @Override
    public void close() {
        exchange.close();
    }

    private void start(Recording recording) {
        if (started) {
            if (!SignalChain.sameRate(open.getSettings().getRate(), recording.rate())) {
                throw new InputException(
                        "Its rate is not that of the file before, and one session has one rate. Replay it on its own, with --state.");
            }
            return;
        }
        if (!(recording.rate() > 0)) {
            throw new InputException("The sampling rate is unknown. Add rate: to the study file.");
        }
        SessionSettings.Builder settings = open.getSettingsBuilder()
                .addAllChannels(model.recipe().channels())
                .setRate(recording.rate());
        if (model.recipe().cutting().window().isEmpty() && recording.layout() == Recording.Layout.TRIALS) {
            settings.getWindowBuilder().setEnd(recording.samples() / recording.rate());
        }
        collect(exchange.open(open.build()));
        started = true;
    }

    private void playRun(Matrix signal, double rate, List<Event> events) {
        Deque<Event> marks = events.stream()
                .sorted(Comparator.comparingDouble(Event::onset))
                .collect(Collectors.toCollection(ArrayDeque::new));
        // A larger chunk would not fit in a message to a server.
        int size = Math.min(chunk, Runs.VALUES_PER_PART / signal.rows());
        // A window that ends before its cue could otherwise be overtaken, by an amount that depends on the chunk.
        double lead = Math.max(
                0,
                -model.recipe()
                        .cutting()
                        .rest()
                        .map(rest -> rest.window().end())
                        .orElse(0.0));
        for (int from = 0; from < signal.columns(); from += size) {
            int to = Math.min(signal.columns(), from + size);
            Chunk.Builder next = Chunk.newBuilder().setSamples(Messages.samples(signal.sliceColumns(from, to)));
            while (!marks.isEmpty() && (marks.peek().onset() - lead <= to / rate || to == signal.columns())) {
                next.addMarks(Messages.mark(marks.poll()));
            }
            collect(exchange.push(next.build()));
            if (open.getSettings().getLearn()) {
                collect(exchange.command(SessionCommand.AWAIT_LEARNING));
            }
        }
        collect(exchange.command(SessionCommand.END_RUN));
    }

    private void collect(SessionResponse response) {
        response.getNoticesList().forEach(notices::warn);
        selections.addAll(response.getSelectionsList());
        for (TrialDecision decision : response.getDecisionsList()) {
            Prediction prediction = Messages.prediction(
                    decision.toBuilder().setRun(file).setTrial(++trial).build());
            if (prediction.flag() == Flag.INCOMPLETE) {
                notices.in(file).warn("A trial reached beyond the recording and had to be left out.");
            } else {
                predictions.add(prediction);
            }
        }
    }
}
