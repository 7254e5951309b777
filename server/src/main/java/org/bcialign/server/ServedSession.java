package org.bcialign.server;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.workflow.live.LocalSession;
import org.bcialign.workflow.live.SessionChannel;
import org.bcialign.workflow.live.SessionSetup;

/** The server's side of Session: it turns each request into a call on a {@link LocalSession}. */
final class ServedSession implements SessionCall {
    private final ModelStore models;
    private final List<String> notices = new ArrayList<>();
    private SessionChannel session;
    private int channels;

    ServedSession(ModelStore models) {
        this.models = models;
    }

    @Override
    public SessionResponse send(SessionRequest request) {
        if (request.hasOpen() == (session != null)) {
            throw new InputException(
                    session == null
                            ? "The session is not open. Its first request must open it."
                            : "The session is open already. Start another for other settings.");
        }
        SessionResponse.Builder response = switch (request.getRequestCase()) {
            case OPEN -> start(request.getOpen());
            case CHUNK -> take(request.getChunk());
            case COMMAND ->
                request.getCommand() == SessionCommand.SAVE
                        ? SessionResponse.newBuilder().setState(ByteString.copyFrom(StateFile.encode(session.save())))
                        : Messages.response(session.command(request.getCommand()));
            case LABEL -> {
                session.label(request.getLabel().getTrial(), request.getLabel().getLabel());
                yield SessionResponse.newBuilder();
            }
            case REQUEST_NOT_SET ->
                throw new InputException("The request is empty. Send a chunk, a command or a label.");
        };
        response.addAllNotices(notices);
        notices.clear();
        return response.build();
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    private SessionResponse.Builder start(OpenSession open) {
        SessionSetup setup = new SessionSetup(
                open.hasModel() ? Optional.of(models.resolve(open.getModel())) : Optional.empty(),
                open.getModel().getName(),
                open.getSettings(),
                open.getState().isEmpty()
                        ? Optional.empty()
                        : Optional.of(StateFile.decode(open.getState().toByteArray())));
        session = new LocalSession(setup, notices::add);
        channels = open.getSettings().getChannelsCount();
        return SessionResponse.newBuilder().setOpened(session.info());
    }

    private SessionResponse.Builder take(Chunk chunk) {
        Matrix block = chunk.getSamples().getValuesCount() == 0
                ? Matrix.zeros(channels, 0)
                : Messages.matrix(chunk.getSamples());
        return Messages.response(session.pushAt(
                chunk.hasTime() ? chunk.getTime() : Double.NaN, block, Messages.events(chunk.getMarksList())));
    }
}
