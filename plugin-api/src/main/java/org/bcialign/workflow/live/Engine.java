package org.bcialign.workflow.live;

import java.util.Iterator;
import java.util.ServiceLoader;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.SubjectRun;

/** Where the work is done: in this process, or on a server. */
public interface Engine extends AutoCloseable {
    /** The server module provides this, so that dependencies keep pointing inward. */
    interface Connector {
        Engine connect(HostSettings settings);
    }

    /** The notices come on the caller's thread, during the call that caused them. */
    SessionChannel open(SessionSetup setup, Notices notices);

    TrainedModel train(TrainSettings settings, Iterator<SubjectRun> runs, Notices notices);

    @Override
    void close();

    /** The server that the settings name, else this process. */
    static Engine of(HostSettings settings) {
        if (settings.getServer().isBlank()) {
            return new LocalEngine();
        }
        return ServiceLoader.load(Connector.class, Engine.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new InputException("The gRPC client is missing. Put bcialign-server on the class path."))
                .connect(settings);
    }
}
