package org.bcialign.plugin;

import static org.bcialign.formats.io.FileNames.path;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.notice.PendingNotices;
import org.bcialign.core.signal.Event;
import org.bcialign.core.speller.Cell;
import org.bcialign.formats.io.Outputs;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.stored.StoredWindow;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;
import org.bcialign.workflow.ModelSource;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.RecordingSession;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** A session as a host sees it: opened from settings that may name files, with results queued until they are taken. */
final class HostSession implements AutoCloseable {
    /** A host that never takes one kind of result must not fill the memory. The oldest go first. */
    private static final int MOST_QUEUED = 100_000;

    final Deque<LiveOutput.Timed> decisions = new ArrayDeque<>();
    final Deque<LiveOutput.Selection> selections = new ArrayDeque<>();
    /** One cell for each selection that has been taken, as it is now believed. */
    final List<Cell> text = new ArrayList<>();

    final Deque<String> notices = new ArrayDeque<>();
    private final List<Event> marks = new ArrayList<>();
    private final PendingNotices recorded = new PendingNotices();
    private final HostSettings settings;
    private final Optional<RecordingSession> recorder;
    private final SessionOpened opened;
    private SessionSetup setup;
    /** Both are null while the session is paused. */
    private Engine engine;

    private SessionChannel channel;
    private boolean frozen;

    HostSession(String json) {
        settings = JsonSettings.parse(json, HostSettings.newBuilder()).build();
        setup = setupOf(settings);
        recorder = settings.hasTraining() ? Optional.of(new RecordingSession(settings, recorded)) : Optional.empty();
        if (recorder.isPresent() && !settings.getModel().isBlank()) {
            Outputs.requireWritable(path(settings.getModel()), recorder.get().inputs());
        }
        opened = channel().info();
    }

    private SessionChannel channel() {
        if (engine == null) {
            engine = Engine.of(settings);
            try {
                channel = recorder.isPresent() ? recorder.get() : engine.open(setup, this::note);
                if (frozen) {
                    channel.command(SessionCommand.FREEZE);
                }
            } catch (RuntimeException e) {
                close();
                throw e;
            }
        }
        return channel;
    }

    /** Ends the run, and every thread and connection. The next call carries on with the same person. */
    void pause() {
        if (channel == null) {
            return;
        }
        try {
            command(SessionCommand.END_RUN);
            if (recorder.isEmpty()) {
                setup = setup.resuming(channel.save());
            }
        } finally {
            close();
        }
    }

    private static SessionSetup setupOf(HostSettings settings) {
        if (!settings.getModel().isBlank() && !settings.getServerModel().isBlank()) {
            throw new InputException("Both a model file and a server's model are named. Name one.");
        }
        String modelName = settings.getServerModel().isBlank() ? "" : settings.getServerModel();
        SessionSetup setup = new SessionSetup(Optional.empty(), modelName, settings.getSession(), Optional.empty());
        if (!settings.getModel().isBlank() && !settings.hasTraining()) {
            setup = setup.with(ModelSource.named(settings.getModel()));
        }
        if (settings.getState().isBlank()) {
            return setup;
        }
        Path state = path(settings.getState());
        if (settings.getCreateState()) {
            Outputs.requireWritable(state, List.of());
        }
        return settings.getCreateState() && Files.notExists(state) ? setup : setup.resuming(state);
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
        marks.add(new Event(code, 0, onset, stimulus).normalised());
    }

    /** Gives the block aligned, in a session that aligns. The time is as for {@link SessionChannel#pushAt}. */
    Matrix push(double time, Matrix block) {
        List<Event> due = List.copyOf(marks);
        marks.clear();
        return queue(channel().pushAt(time, block, due)).aligned();
    }

    void command(SessionCommand command) {
        if (!marks.isEmpty()) {
            push(Double.NaN, Matrix.zeros(inputChannels(), 0));
        }
        queue(channel().command(command));
        frozen = switch (command) {
            case FREEZE -> true;
            case UNFREEZE, RESET -> false;
            default -> frozen;
        };
    }

    void label(int trial, int label) {
        channel().label(trial, label);
    }

    void save(String file) {
        Path target = path(file);
        Outputs.requireWritable(target, setup.model().map(ModelSource::files).orElse(List.of()));
        boolean paused = channel == null && recorder.isEmpty();
        State state = paused
                ? setup.state()
                        .orElseThrow(() -> new InputException(
                                "There is no state to save, as the session lost its server before it had one."))
                : channel().save();
        StateFile.write(state, target);
    }

    void train(String file) {
        if (recorder.isEmpty()) {
            throw new InputException("This session does not record. Open it with \"training\" in its settings.");
        }
        Path target = path(file);
        Outputs.requireWritable(target, recorder.get().inputs());
        push(Double.NaN, Matrix.zeros(inputChannels(), 0));
        PendingNotices pending = new PendingNotices();
        ModelFile.write(recorder.get().train(engine, pending), target);
        pending.collect().forEach(this::note);
    }

    @Override
    public void close() {
        if (channel != null) {
            channel.close();
        }
        if (engine != null) {
            engine.close();
        }
        channel = null;
        engine = null;
    }

    private void note(String notice) {
        append(notices, List.of(notice));
    }

    private LiveOutput queue(LiveOutput output) {
        recorded.collect().forEach(this::note);
        append(decisions, output.decisions());
        append(selections, output.selections());
        return output;
    }

    private static <T> void append(Deque<T> queue, List<T> more) {
        queue.addAll(more);
        while (queue.size() > MOST_QUEUED) {
            queue.removeFirst();
        }
    }
}
