package org.bcialign.workflow.live;

import java.util.List;
import java.util.Optional;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.live.SessionStatus;
import org.bcialign.core.signal.Event;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** One open live session, in this process or on a server. For one thread at a time. */
public interface SessionChannel extends AutoCloseable {
    SessionOpened info();

    /** Takes the next samples (channels x samples, which may be none) and any marks. */
    default LiveOutput push(Matrix block, List<Event> marks) {
        return pushAt(Double.NaN, block, marks);
    }

    /**
     * The same for samples that state where they lie, so that lost ones are a gap.
     *
     * @param time of the first sample, in seconds of the run; NaN if it follows those before
     */
    LiveOutput pushAt(double time, Matrix block, List<Event> marks);

    /** Empty for a session that runs on a server, or that only records. */
    default Optional<SessionStatus> status() {
        return Optional.empty();
    }

    /** Any command but SAVE. */
    LiveOutput command(SessionCommand command);

    void label(int trial, int label);

    /** What has been learnt of the subject. */
    State save();

    @Override
    void close();
}
