package org.bcialign.plugin;

import java.util.Iterator;
import java.util.ServiceLoader;
import org.bcialign.proto.service.HostSettings;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.spi.InputException;

/** Where the work is done: in this process, or on a server. */
public interface Engine extends AutoCloseable {
    /** The server module provides this, so that dependencies keep pointing inward. */
    interface Connector {
        Engine connect(HostSettings settings);
    }

    Exchange session();

    TrainResponse train(Iterator<TrainRequest> requests);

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
