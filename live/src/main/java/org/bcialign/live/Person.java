package org.bcialign.live;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.SessionStatus;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.workflow.live.Engine;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** One person's session, which outlasts the streams that carry their signal. */
final class Person implements AutoCloseable {
    private final Engine engine;
    private final TrainedModel model;
    private final Notices notices;
    private SessionSetup setup;
    private SessionChannel session;

    /** A built-in model takes the channels and the rate of this first signal, and keeps them. */
    Person(Engine engine, SessionSetup wanted, Recording signal, Notices notices) {
        this.engine = engine;
        this.notices = notices;
        model = wanted.model().orElseThrow().fittedTo(signal, notices);
        setup = wanted.with(model).forSignal(signal.channels(), signal.rate());
        session = engine.open(setup, notices);
    }

    TrainedModel model() {
        return model;
    }

    SessionSettings settings() {
        return setup.settings();
    }

    /** Goes on with a signal whose channels or rate may differ. Says whether they did. If it is refused, nothing changes. */
    boolean changeTo(Recording signal) {
        SessionSetup next = setup.forSignal(signal.channels(), signal.rate());
        if (next.settings().equals(setup.settings())) {
            return false;
        }
        SessionChannel opened = engine.open(next.resuming(session.save()), notices);
        session.close();
        session = opened;
        setup = next;
        return true;
    }

    /** Takes channels x samples in microvolts, which may be none, with the index of the first, and any marks. */
    LiveOutput push(long first, Matrix samples, List<Event> marks) {
        return session.pushAt(first / settings().getRate(), samples, marks);
    }

    LiveOutput mark(List<Event> marks) {
        return session.push(Matrix.zeros(settings().getChannelsCount(), 0), marks);
    }

    LiveOutput endRun() {
        return session.command(SessionCommand.END_RUN);
    }

    Optional<SessionStatus> status() {
        return session.status();
    }

    State save() {
        return session.save();
    }

    @Override
    public void close() {
        session.close();
    }
}
