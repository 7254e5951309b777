package org.bcialign.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.bcialign.core.live.LiveSettings;
import org.bcialign.proto.service.LetterSelection;
import org.bcialign.proto.service.ModelInfo;
import org.bcialign.proto.service.Samples;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.TrialDecision;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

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
    List<ToIntFunction<Slots>> table() {
        return List.of(
                done(this::open),
                done(slots ->
                        Optional.ofNullable(sessions.remove(slots.integer(0))).ifPresent(HostSession::close)),
                done(this::describe),
                this::name,
                done(slots -> session(slots).mark(slots.text(1), slots.real(2), slots.count(3))),
                done(this::push),
                this::nextDecision,
                this::nextSelection,
                slots -> give(slots, Optional.ofNullable(session(slots).notices.poll())),
                done(this::command),
                done(slots -> session(slots).label(slots.count(1), slots.count(2))),
                done(slots -> session(slots).save(slots.text(1))),
                done(slots -> session(slots).train(slots.text(1))),
                done(NativeCalls::align),
                done(NativeCalls::xdawn),
                done(NativeCalls::classify),
                done(slots -> session(slots).pause()));
    }

    private static ToIntFunction<Slots> done(Consumer<Slots> call) {
        return slots -> {
            call.accept(slots);
            return OK;
        };
    }

    private static int give(Slots slots, Optional<String> text) {
        text.ifPresent(slots::answer);
        return text.isPresent() ? OK : EMPTY;
    }

    private HostSession session(Slots slots) {
        HostSession session = sessions.get(slots.integer(0));
        if (session == null) {
            throw new InputException("The session is not open. Open one with bcialign_open.");
        }
        return session;
    }

    private void open(Slots slots) {
        HostSession session = new HostSession(slots.text(1));
        long number = opened.incrementAndGet();
        sessions.put(number, session);
        slots.set(0, number);
    }

    private void describe(Slots slots) {
        HostSession session = session(slots);
        ModelInfo model = session.opened().getModel();
        slots.set(1, (long) model.getClassesCount());
        slots.set(2, (long) session.opened().getOutputChannelsCount());
        slots.set(3, model.getParadigm().isEmpty() ? -1L : model.getTargetClass());
        slots.set(4, session.window().getStart());
        slots.set(5, session.window().getEnd());
    }

    private int name(Slots slots) {
        SessionOpened info = session(slots).opened();
        // In the order of enum list in calls.h.
        List<?> items = List.<List<?>>of(
                        info.getModel().getClassesList(),
                        info.getOutputChannelsList(),
                        info.getModel().getClassCodesList(),
                        info.getModel().getClassStimulationsList())
                .get(slots.count(1));
        return give(slots, items.stream().skip(slots.count(2)).findFirst().map(Object::toString));
    }

    private void push(Slots slots) {
        HostSession session = session(slots);
        Samples aligned = session.push(
                slots.matrices(1, 1, session.inputChannels(), slots.count(2)).get(0));
        if (aligned.getValuesCount() > 0 && slots.integer(3) != 0) {
            slots.write(3, List.of(Messages.matrix(aligned)));
        }
    }

    private int nextDecision(Slots slots) {
        TrialDecision decision = session(slots).decisions.poll();
        if (decision == null) {
            return EMPTY;
        }
        if (slots.integer(1) != 0) {
            slots.write(1, List.of(Matrix.ofRows(Messages.prediction(decision).probabilities())));
        }
        slots.set(2, (long) decision.getTrial());
        slots.set(3, (long) decision.getLabel());
        slots.set(4, (long) decision.getPredicted());
        slots.set(5, (long) decision.getStimulus());
        slots.set(6, decision.getWarmingUp() ? 1L : 0L);
        slots.set(7, decision.getOnset());
        slots.set(8, decision.getTime());
        slots.set(9, decision.getScore());
        slots.answer(decision.getFlag());
        return OK;
    }

    private int nextSelection(Slots slots) {
        LetterSelection selection = session(slots).selections.poll();
        if (selection == null) {
            return EMPTY;
        }
        slots.set(1, (long) selection.getRow());
        slots.set(2, (long) selection.getColumn());
        slots.set(3, (long) selection.getSequences());
        slots.set(4, selection.getConfidence());
        slots.set(5, selection.getTime());
        return OK;
    }

    private void command(Slots slots) {
        SessionCommand command = SessionCommand.forNumber(slots.count(1));
        if (command == null || command == SessionCommand.SAVE) {
            throw new InputException(
                    "The command " + slots.integer(1) + " is unknown. Use one of enum bcialign_command.");
        }
        session(slots).command(command);
    }

    private static List<Matrix> trials(Slots slots, int pointer, int count) {
        if (slots.count(count) < 1 || slots.count(2) < 1 || slots.count(2) > LiveSettings.MOST_CHANNELS) {
            throw new InputException("Give one or more trials, of 1 to " + LiveSettings.MOST_CHANNELS + " channels.");
        }
        return slots.matrices(pointer, slots.count(count), slots.count(2), slots.count(3));
    }

    private static void align(Slots slots) {
        slots.write(5, OneShot.align(slots.text(4), trials(slots, 0, 1), Notices.IGNORE));
    }

    private static void xdawn(Slots slots) {
        slots.write(
                7,
                List.of(OneShot.xdawn(
                        trials(slots, 0, 1), slots.integers(4, slots.count(1)), slots.count(5), slots.count(6))));
    }

    private static void classify(Slots slots) {
        slots.write(
                10,
                List.of(OneShot.probabilities(
                        slots.text(6),
                        trials(slots, 0, 1),
                        slots.integers(4, slots.count(1)),
                        slots.count(5),
                        trials(slots, 7, 8),
                        slots.real(9))));
    }
}
