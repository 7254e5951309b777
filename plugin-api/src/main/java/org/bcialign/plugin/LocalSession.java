package org.bcialign.plugin;

import com.google.protobuf.ByteString;
import java.util.Optional;
import java.util.function.Function;
import org.bcialign.core.live.DecodingSession;
import org.bcialign.core.live.LiveSession;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.Version;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.ModelChoice;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionOpened;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** A live session in this process. The C library, the server, `replay` and the Java API all run this one. */
public final class LocalSession implements Exchange {
    private final Function<ModelChoice, TrainedModel> models;
    private final Inbox notices = new Inbox();
    private LiveSession session;
    private int channels;
    private double abstainBelow;

    public LocalSession(Function<ModelChoice, TrainedModel> models) {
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
            case OPEN -> SessionResponse.newBuilder().setOpened(start(request.getOpen()));
            case CHUNK -> take(request.getChunk());
            case COMMAND -> obey(request.getCommand());
            case LABEL -> {
                session.label(request.getLabel().getTrial(), request.getLabel().getLabel());
                yield SessionResponse.newBuilder();
            }
            case REQUEST_NOT_SET ->
                throw new InputException("The request is empty. Send a chunk, a command or a label.");
        };
        return response.addAllNotices(notices.collect()).build();
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    private SessionOpened start(OpenSession open) {
        Optional<TrainedModel> model = open.hasModel() ? Optional.of(models.apply(open.getModel())) : Optional.empty();
        abstainBelow = Prediction.checkedConfidence(open.getSettings().getAbstain());
        LiveSession opened = Sessions.of(model, open.getSettings(), notices);
        try {
            if (!open.getState().isEmpty()) {
                opened.resume(StateFile.decode(open.getState().toByteArray()));
            }
            Rehearsal.once(model, open.getSettings());
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
        session = opened;
        channels = open.getSettings().getChannelsCount();
        SessionOpened.Builder info = SessionOpened.newBuilder().addAllOutputChannels(session.outputChannels());
        model.ifPresent(each -> info.setModel(Messages.info(open.getModel().getName(), each)));
        return info.build();
    }

    private SessionResponse.Builder take(Chunk chunk) {
        Matrix block = chunk.getSamples().getValuesCount() == 0
                ? Matrix.zeros(channels, 0)
                : Messages.matrix(chunk.getSamples());
        return Messages.response(session.push(block, Messages.events(chunk.getMarksList())), abstainBelow);
    }

    private SessionResponse.Builder obey(SessionCommand command) {
        SessionResponse.Builder response = SessionResponse.newBuilder();
        switch (command) {
            case FREEZE, UNFREEZE -> session.freeze(command == SessionCommand.FREEZE);
            case RESET -> session.reset();
            case END_RUN -> response = Messages.response(session.endRun(), abstainBelow);
            case SAVE -> response.setState(ByteString.copyFrom(StateFile.encode(session.save())));
            case AWAIT_LEARNING -> {
                if (session instanceof DecodingSession decoding) {
                    decoding.awaitLearning();
                }
            }
            default ->
                throw new InputException(
                        "The command is unknown to release " + Version.current() + ". Upgrade bcialign.");
        }
        return response;
    }
}
