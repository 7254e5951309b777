package org.bcialign.workflow.live;

import java.util.Iterator;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.util.Parallel;
import org.bcialign.proto.service.TrainSettings;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.StreamedTraining;
import org.bcialign.workflow.SubjectRun;

/** Does the work in this process, which holds no models by name. */
final class LocalEngine implements Engine {
    @Override
    public SessionChannel open(SessionSetup setup, Notices notices) {
        if (!setup.modelName().isEmpty()) {
            throw new InputException("A model's name needs a server. Name the server, or give a model file.");
        }
        return new LocalSession(setup, notices);
    }

    @Override
    public TrainedModel train(TrainSettings settings, Iterator<SubjectRun> runs, Notices notices) {
        StreamedTraining training = new StreamedTraining(settings, notices);
        runs.forEachRemaining(training::add);
        return Parallel.usingAllCores(training::finish);
    }

    @Override
    public void close() {}
}
