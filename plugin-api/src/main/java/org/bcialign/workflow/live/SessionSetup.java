package org.bcialign.workflow.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.stored.StateFile;
import org.bcialign.proto.service.SessionSettings;
import org.bcialign.spi.State;
import org.bcialign.workflow.ModelSource;

/**
 * All that opens a live session.
 *
 * @param modelName the name under which a server holds the model; else empty text
 * @param state what an earlier session saved
 */
public record SessionSetup(
        Optional<ModelSource> model, String modelName, SessionSettings settings, Optional<State> state) {
    public static SessionSetup of(SessionSettings settings) {
        return new SessionSetup(Optional.empty(), "", settings, Optional.empty());
    }

    public SessionSetup with(TrainedModel other) {
        return with(ModelSource.of(other));
    }

    public SessionSetup with(ModelSource other) {
        return new SessionSetup(Optional.of(other), modelName, settings, state);
    }

    public SessionSetup with(SessionSettings other) {
        return new SessionSetup(model, modelName, other, state);
    }

    /** For chunks with these channels, at this rate in Hz. */
    public SessionSetup forSignal(List<String> channels, double rate) {
        return with(settings.toBuilder()
                .clearChannels()
                .addAllChannels(channels)
                .setRate(rate)
                .build());
    }

    public SessionSetup resuming(State saved) {
        return new SessionSetup(model, modelName, settings, Optional.of(saved));
    }

    public SessionSetup resuming(Path file) {
        return resuming(StateFile.decode(StateFile.read(file)));
    }
}
