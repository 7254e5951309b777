package org.bcialign.server;

import org.bcialign.proto.service.Chunk;
import org.bcialign.proto.service.OpenSession;
import org.bcialign.proto.service.SessionCommand;
import org.bcialign.proto.service.SessionRequest;
import org.bcialign.proto.service.SessionResponse;
import org.bcialign.proto.service.TrialLabel;

/** A live session as the service's messages. The first request opens it. For one thread at a time. */
interface SessionCall extends AutoCloseable {
    SessionResponse send(SessionRequest request);

    default SessionResponse open(OpenSession open) {
        return send(SessionRequest.newBuilder().setOpen(open).build());
    }

    default SessionResponse push(Chunk chunk) {
        return send(SessionRequest.newBuilder().setChunk(chunk).build());
    }

    default SessionResponse command(SessionCommand command) {
        return send(SessionRequest.newBuilder().setCommand(command).build());
    }

    default SessionResponse label(int trial, int label) {
        return send(SessionRequest.newBuilder()
                .setLabel(TrialLabel.newBuilder().setTrial(trial).setLabel(label))
                .build());
    }

    @Override
    void close();
}
