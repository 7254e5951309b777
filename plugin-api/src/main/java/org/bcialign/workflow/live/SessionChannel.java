package org.bcialign.workflow.live;

import java.util.List;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** One open live session, in this process or on a server. For one thread at a time. */
public interface SessionChannel extends AutoCloseable {
    SessionOpened info();

    /** Takes the next samples (channels x samples, which may be none) and any marks. */
    LiveOutput push(Matrix block, List<Event> marks);

    /** Any command but SAVE. */
    LiveOutput command(SessionCommand command);

    void label(int trial, int label);

    /** What has been learnt of the subject. */
    State save();

    @Override
    void close();
}
