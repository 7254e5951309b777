package org.bcialign.plugin;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.LetterSelection;
import org.bcialign.proto.service.Mark;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.proto.stored.StoredWindow;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** A session as a host sees it: opened from settings that may name files, with results queued until they are taken. */
final class HostSession implements AutoCloseable {
    /** A host that never takes one kind of result must not fill the memory. The oldest go first. */
    private static final int MOST_QUEUED = 100_000;

    final Deque<TrialDecision> decisions = new ArrayDeque<>();
    final Deque<LetterSelection> selections = new ArrayDeque<>();
    final Deque<String> notices = new ArrayDeque<>();
    private final List<Mark> marks = new ArrayList<>();
    private final HostSettings settings;
    private final Optional<Recorder> recorder;
    private final SessionOpened opened;
    private OpenSession open;
    /** Both are null while the session is paused. */
    private Engine engine;

    private Exchange exchange;
    private boolean frozen;

    HostSession(String json) {
        settings = parse(json);
        open = request(settings);
        recorder = settings.hasTraining() ? Optional.of(new Recorder(settings)) : Optional.empty();
        if (recorder.isPresent() && !settings.getModel().isBlank()) {
            Outputs.requireWritable(path(settings.getModel()), recorder.get().inputs());
        }
        opened = queue(connect()).getOpened();
    }

    private SessionResponse connect() {
        engine = Engine.of(settings);
        exchange = recorder.isPresent() ? recorder.get() : engine.session();
        try {
            SessionResponse response = exchange.open(open);
            if (frozen) {
                exchange.command(SessionCommand.FREEZE);
            }
            return response;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Exchange exchange() {
        if (exchange == null) {
            connect();
        }
        return exchange;
    }

    /** Ends the run, and every thread and connection. The next call carries on with the same person. */
    void pause() {
        if (exchange == null) {
            return;
        }
        try {
            command(SessionCommand.END_RUN);
            if (recorder.isEmpty()) {
                open = open.toBuilder()
                        .setState(exchange.command(SessionCommand.SAVE).getState())
                        .build();
            }
        } finally {
            close();
        }
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is no usable file name: " + e.getReason() + ".", e);
        }
    }

    private static HostSettings parse(String json) {
        HostSettings.Builder settings = HostSettings.newBuilder();
        try {
            JsonFormat.parser().merge(json, settings);
        } catch (InvalidProtocolBufferException e) {
            throw new InputException(
                    "The settings are not the JSON form of HostSettings in host.proto: " + e.getMessage(), e);
        }
        return settings.build();
    }

    private static OpenSession request(HostSettings settings) {
        OpenSession.Builder open = OpenSession.newBuilder().setSettings(settings.getSession());
        if (!settings.getModel().isBlank() && !settings.getServerModel().isBlank()) {
            throw new InputException("Both a model file and a server's model are named. Name one.");
        }
        if (!settings.getModel().isBlank() && !settings.hasTraining()) {
            open.setModel(Messages.inline(ModelFile.read(path(settings.getModel()))));
        } else if (!settings.getServerModel().isBlank()) {
            open.getModelBuilder().setName(settings.getServerModel());
        }
        if (!settings.getState().isBlank()) {
            Path state = path(settings.getState());
            if (settings.getCreateState()) {
                Outputs.requireWritable(state, List.of());
            }
            if (!(settings.getCreateState() && Files.notExists(state))) {
                open.setState(ByteString.copyFrom(StateFile.read(state)));
            }
        }
        return open.build();
    }

    SessionOpened opened() {
        return opened;
    }

    int inputChannels() {
        return settings.getSession().getChannelsCount();
    }

    /** The window in use, which is empty when the session has none. */
    StoredWindow window() {
        return settings.getSession().hasWindow()
                ? settings.getSession().getWindow()
                : opened.getModel().getWindow();
    }

    /** It travels with the next samples, which saves a trip to a server. */
    void mark(String code, double onset, int stimulus) {
        marks.add(Mark.newBuilder()
                .setCode(code)
                .setOnset(onset)
                .setStimulus(stimulus)
                .build());
    }

    Samples push(Matrix block) {
        Chunk chunk = Chunk.newBuilder()
                .setSamples(Messages.samples(block))
                .addAllMarks(marks)
                .build();
        marks.clear();
        return queue(exchange().push(chunk)).getAligned();
    }

    void command(SessionCommand command) {
        if (!marks.isEmpty()) {
            push(Matrix.zeros(inputChannels(), 0));
        }
        queue(exchange().command(command));
        frozen = switch (command) {
            case FREEZE -> true;
            case UNFREEZE, RESET -> false;
            default -> frozen;
        };
    }

    void label(int trial, int label) {
        queue(exchange().label(trial, label));
    }

    void save(String file) {
        Path target = path(file);
        Outputs.requireWritable(target, settings.getModel().isBlank() ? List.of() : List.of(path(settings.getModel())));
        boolean paused = exchange == null && recorder.isEmpty();
        ByteString state = paused
                ? open.getState()
                : queue(exchange().command(SessionCommand.SAVE)).getState();
        if (state.isEmpty()) {
            throw new InputException("There is no state to save, as the session lost its server before it had one.");
        }
        Outputs.writeOne(target, state::writeTo);
    }

    void train(String file) {
        if (recorder.isEmpty()) {
            throw new InputException("This session does not record. Open it with \"training\" in its settings.");
        }
        Path target = path(file);
        Outputs.requireWritable(target, recorder.get().inputs());
        push(Matrix.zeros(inputChannels(), 0));
        Inbox reading = new Inbox();
        TrainResponse trained = recorder.get().train(engine, reading);
        Outputs.writeOne(target, trained.getModelFile()::writeTo);
        notices.addAll(reading.collect());
        notices.addAll(trained.getNoticesList());
    }

    @Override
    public void close() {
        if (exchange != null) {
            exchange.close();
            engine.close();
        }
        exchange = null;
        engine = null;
    }

    private SessionResponse queue(SessionResponse response) {
        append(decisions, response.getDecisionsList());
        append(selections, response.getSelectionsList());
        append(notices, response.getNoticesList());
        return response;
    }

    private static <T> void append(Deque<T> queue, List<T> more) {
        queue.addAll(more);
        while (queue.size() > MOST_QUEUED) {
            queue.removeFirst();
        }
    }
}
