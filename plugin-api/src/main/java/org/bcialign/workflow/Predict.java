package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.Prediction;
import org.bcialign.core.model.SpatialPrefix;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.study.NewSession;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * The job of decoding one session of a new subject.
 *
 * @param cueCodes events that start a trial of unknown class, beside the model's own codes
 * @param abstainBelow a decision whose class is less probable than this gets no class
 */
public record Predict(
        TrainedModel model, Adapt adapt, Collection<String> cueCodes, double abstainBelow, Notices notices) {
    public Predict {
        Prediction.checkedConfidence(abstainBelow);
    }

    public List<Prediction> files(List<Path> files) {
        return epochs(NewSession.epochs(model, files, cueCodes, notices));
    }

    public List<Prediction> recordings(String name, List<Recording> runs) {
        if (runs.isEmpty()) {
            throw new InputException("No run was given. Send at least one.");
        }
        Epocher epocher = model.epocher(cueCodes, notices);
        runs.forEach(epocher::add);
        return epochs(epocher.finish(name, ""));
    }

    /** For trials that are filtered and cut already. */
    public List<Prediction> epochs(Epochs session) {
        List<Prediction> predictions = model.predict(session, adapt, notices);
        if (predictions.size() == 1 && SpatialPrefix.isAligned(model.pipeline())) {
            notices.warn(
                    "A trial that is aligned on itself alone loses what tells the classes apart. Pass the whole session, with causal adaptation to decide each trial from those up to it.");
        }
        return predictions.stream()
                .map(prediction -> prediction.abstainingBelow(abstainBelow))
                .toList();
    }
}
