package org.bcialign.plugin;

import java.util.Iterator;
import org.bcialign.core.util.Parallel;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.proto.service.TrainRequest;
import org.bcialign.proto.service.TrainResponse;
import org.bcialign.spi.InputException;

/** Does the work in this process, which holds no models by name. */
final class LocalEngine implements Engine {
    @Override
    public Exchange session() {
        return new LocalSession(choice -> {
            if (choice.hasName()) {
                throw new InputException("A model's name needs a server. Name the server, or give a model file.");
            }
            return ModelFile.decode(choice.getFile().toByteArray());
        });
    }

    @Override
    public TrainResponse train(Iterator<TrainRequest> requests) {
        RunTrainer trainer = new RunTrainer();
        requests.forEachRemaining(trainer::take);
        return Parallel.usingAllCores(trainer::finish);
    }

    @Override
    public void close() {}
}
