package org.bcialign.workflow.live;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.live.SessionStatus;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.notice.PendingNotices;
import org.bcialign.core.signal.Event;
import org.bcialign.core.util.Version;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;

/** A live session in this process. The C library, the server, the commands and the Java API all run this one. */
public final class LocalSession implements SessionChannel {
    private final PendingNotices pending = new PendingNotices();
    private final Notices notices;
    private final LiveSession session;
    private final SessionOpened info;
    private final double abstainBelow;
    private final double rate;

    public LocalSession(SessionSetup setup, Notices notices) {
        this.notices = notices;
        rate = setup.settings().getRate();
        abstainBelow = Prediction.checkedConfidence(setup.settings().getAbstain());
        Optional<TrainedModel> model =
                setup.model().map(source -> source.fittedTo(setup.settings().getChannelsList(), rate, pending));
        session = LiveSessions.of(model, setup.settings(), pending);
        try {
            setup.state().ifPresent(session::resume);
            JitWarmUp.once(model, setup.settings());
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        SessionOpened.Builder opened = SessionOpened.newBuilder().addAllOutputChannels(session.outputChannels());
        model.ifPresent(fitted -> opened.setModel(ModelDescription.of(setup.modelName(), fitted)));
        info = opened.build();
        passOnNotices();
    }

    @Override
    public SessionOpened info() {
        return info;
    }

    @Override
    public LiveOutput pushAt(double time, Matrix block, List<Event> marks) {
        return finished(
                Double.isNaN(time) ? session.push(block, marks) : session.push(Math.round(time * rate), block, marks));
    }

    @Override
    public Optional<SessionStatus> status() {
        return Optional.of(session.status());
    }

    @Override
    public LiveOutput command(SessionCommand command) {
        LiveOutput output = LiveOutput.NOTHING;
        switch (command) {
            case FREEZE, UNFREEZE -> session.freeze(command == SessionCommand.FREEZE);
            case RESET -> session.reset();
            case END_RUN -> output = session.endRun();
            case AWAIT_LEARNING -> session.awaitLearning();
            default ->
                throw new InputException(
                        "The command is unknown to release " + Version.current() + ". Upgrade bcialign.");
        }
        return finished(output);
    }

    @Override
    public void label(int trial, int label) {
        session.label(trial, label);
        passOnNotices();
    }

    @Override
    public State save() {
        return session.save();
    }

    @Override
    public void close() {
        session.close();
    }

    private LiveOutput finished(LiveOutput output) {
        passOnNotices();
        return output.abstainingBelow(abstainBelow);
    }

    /** A refit warns from a thread of its own, which a host must not be called from. */
    private void passOnNotices() {
        pending.collect().forEach(notices::warn);
    }
}
