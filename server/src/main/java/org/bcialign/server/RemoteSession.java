package org.bcialign.server;

import com.google.protobuf.ByteString;
import java.util.List;
import org.bcialign.core.live.LiveOutput;
import org.bcialign.core.signal.Event;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.State;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** The client's side of Session: it turns each call into a request. */
final class RemoteSession implements SessionChannel {
    private final SessionCall call;
    private final Notices notices;
    private final SessionOpened info;

    RemoteSession(SessionCall call, SessionSetup setup, Notices notices) {
        this.call = call;
        this.notices = notices;
        OpenSession.Builder open = OpenSession.newBuilder().setSettings(setup.settings());
        setup.model()
                .map(source -> Messages.inline(source.fittedTo(
                        setup.settings().getChannelsList(), setup.settings().getRate(), notices)))
                .ifPresent(open::setModel);
        if (!setup.modelName().isEmpty()) {
            open.getModelBuilder().setName(setup.modelName());
        }
        setup.state().ifPresent(state -> open.setState(ByteString.copyFrom(StateFile.encode(state))));
        info = heed(call.open(open.build())).getOpened();
    }

    @Override
    public SessionOpened info() {
        return info;
    }

    @Override
    public LiveOutput pushAt(double time, Matrix block, List<Event> marks) {
        Chunk.Builder chunk = Chunk.newBuilder()
                .setSamples(Messages.samples(block))
                .addAllMarks(marks.stream().map(Messages::mark).toList());
        if (!Double.isNaN(time)) {
            chunk.setTime(time);
        }
        return Messages.output(heed(call.push(chunk.build())));
    }

    @Override
    public LiveOutput command(SessionCommand command) {
        return Messages.output(heed(call.command(command)));
    }

    @Override
    public void label(int trial, int label) {
        heed(call.label(trial, label));
    }

    @Override
    public State save() {
        return StateFile.decode(
                heed(call.command(SessionCommand.SAVE)).getState().toByteArray());
    }

    @Override
    public void close() {
        call.close();
    }

    private SessionResponse heed(SessionResponse response) {
        response.getNoticesList().forEach(notices::warn);
        return response;
    }
}
