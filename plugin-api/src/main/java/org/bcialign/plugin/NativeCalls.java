package org.bcialign.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.speller.Cell;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * What the C library asks of Java. Each call gets a block of 8-byte slots, whose use {@code calls.h} lays out.
 *
 * <p>A session is known by a number, so that a stale one is an error and not a crash.
 */
final class NativeCalls {
    static final int OK = 0;
    static final int EMPTY = 1;

    private final Map<Long, HostSession> sessions = new ConcurrentHashMap<>();
    private final AtomicLong opened = new AtomicLong();

    /** In the order of {@code enum call}. */
    List<ToIntFunction<CallFrame>> table() {
        return List.of(
                done(this::open),
                done(frame -> Optional.ofNullable(sessions.remove(frame.integer(Slot.SESSION)))
                        .ifPresent(HostSession::close)),
                done(this::describe),
                this::name,
                done(frame -> session(frame)
                        .mark(
                                frame.text(Slot.MARK_CODE),
                                frame.real(Slot.MARK_ONSET),
                                frame.count(Slot.MARK_STIMULUS))),
                done(frame -> push(frame, Double.NaN)),
                this::nextDecision,
                this::nextSelection,
                frame -> give(frame, Optional.ofNullable(session(frame).notices.poll())),
                done(this::command),
                done(frame -> session(frame).label(frame.count(Slot.LABEL_TRIAL), frame.count(Slot.LABEL_CLASS))),
                done(frame -> session(frame).save(frame.text(Slot.SAVE_FILE))),
                done(frame -> session(frame).train(frame.text(Slot.TRAIN_FILE))),
                done(TrialCalls::align),
                done(TrialCalls::xdawn),
                done(TrialCalls::classify),
                done(frame -> session(frame).pause()),
                done(frame -> push(frame, frame.real(Slot.PUSH_TIME))),
                this::letter);
    }

    private static ToIntFunction<CallFrame> done(Consumer<CallFrame> call) {
        return frame -> {
            call.accept(frame);
            return OK;
        };
    }

    private static int give(CallFrame frame, Optional<String> text) {
        text.ifPresent(frame::answer);
        return text.isPresent() ? OK : EMPTY;
    }

    private HostSession session(CallFrame frame) {
        HostSession session = sessions.get(frame.integer(Slot.SESSION));
        if (session == null) {
            throw new InputException("The session is not open. Open one with bcialign_open.");
        }
        return session;
    }

    private void open(CallFrame frame) {
        HostSession session = new HostSession(frame.text(Slot.OPEN_SETTINGS));
        long number = opened.incrementAndGet();
        sessions.put(number, session);
        frame.set(Slot.SESSION, number);
    }

    private void describe(CallFrame frame) {
        HostSession session = session(frame);
        ModelInfo model = session.opened().getModel();
        frame.set(Slot.DESCRIBE_CLASSES, (long) model.getClassesCount());
        frame.set(Slot.DESCRIBE_OUTPUTS, (long) session.opened().getOutputChannelsCount());
        frame.set(Slot.DESCRIBE_TARGET_CLASS, model.getParadigm().isEmpty() ? -1L : model.getTargetClass());
        frame.set(Slot.DESCRIBE_WINDOW_START, session.window().getStart());
        frame.set(Slot.DESCRIBE_WINDOW_END, session.window().getEnd());
    }

    private int name(CallFrame frame) {
        SessionOpened info = session(frame).opened();
        // In the order of enum list in calls.h.
        List<?> items = List.<List<?>>of(
                        info.getModel().getClassesList(),
                        info.getOutputChannelsList(),
                        info.getModel().getClassCodesList(),
                        info.getModel().getClassStimulationsList())
                .get(frame.count(Slot.NAME_LIST));
        return give(
                frame,
                items.stream().skip(frame.count(Slot.NAME_INDEX)).findFirst().map(Object::toString));
    }

    private void push(CallFrame frame, double time) {
        HostSession session = session(frame);
        Matrix aligned = session.push(
                time,
                frame.matrices(Slot.PUSH_SIGNAL, 1, session.inputChannels(), frame.count(Slot.PUSH_SAMPLES))
                        .get(0));
        if (aligned.values().length > 0 && frame.integer(Slot.PUSH_ALIGNED) != 0) {
            frame.write(Slot.PUSH_ALIGNED, List.of(aligned));
        }
    }

    private int nextDecision(CallFrame frame) {
        LiveOutput.Timed timed = session(frame).decisions.poll();
        if (timed == null) {
            return EMPTY;
        }
        Prediction decision = timed.prediction();
        if (frame.integer(Slot.DECISION_PROBABILITIES) != 0) {
            frame.write(Slot.DECISION_PROBABILITIES, List.of(Matrix.ofRows(decision.probabilities())));
        }
        frame.set(Slot.DECISION_TRIAL, (long) decision.cue().trial());
        frame.set(Slot.DECISION_LABEL, (long) decision.cue().label());
        frame.set(Slot.DECISION_PREDICTED, (long) decision.predicted());
        frame.set(Slot.DECISION_STIMULUS, (long) decision.cue().stimulus());
        frame.set(Slot.DECISION_WARMING_UP, timed.warmingUp() ? 1L : 0L);
        frame.set(Slot.DECISION_ONSET, decision.cue().onset());
        frame.set(Slot.DECISION_TIME, timed.time());
        frame.set(Slot.DECISION_SCORE, decision.score());
        frame.answer(decision.flag().toString());
        return OK;
    }

    private int nextSelection(CallFrame frame) {
        LiveOutput.Selection selection = session(frame).selections.poll();
        if (selection == null) {
            return EMPTY;
        }
        selection.appendTo(session(frame).text);
        frame.set(Slot.SELECTION_ROW, (long) selection.row());
        frame.set(Slot.SELECTION_COLUMN, (long) selection.column());
        frame.set(Slot.SELECTION_SEQUENCES, (long) selection.sequences());
        frame.set(Slot.SELECTION_CONFIDENCE, selection.confidence());
        frame.set(Slot.SELECTION_TIME, selection.time());
        return OK;
    }

    private int letter(CallFrame frame) {
        List<Cell> text = session(frame).text;
        int index = frame.count(Slot.LETTER_INDEX);
        if (index >= text.size()) {
            return EMPTY;
        }
        frame.set(Slot.LETTER_ROW, (long) text.get(index).row());
        frame.set(Slot.LETTER_COLUMN, (long) text.get(index).column());
        return OK;
    }

    private void command(CallFrame frame) {
        SessionCommand command = SessionCommand.forNumber(frame.count(Slot.CONTROL_COMMAND));
        if (command == null || command == SessionCommand.SAVE) {
            throw new InputException("The command " + frame.integer(Slot.CONTROL_COMMAND)
                    + " is unknown. Use one of enum bcialign_command.");
        }
        session(frame).command(command);
    }
}
