package org.bcialign.formats.study;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.bcialign.core.epoch.Epocher;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/** Files that together are one session of a new person, read as a model's own study was. */
public final class NewSession {
    private NewSession() {}

    /** The unlabelled codes start trials of unknown class, beside the model's own codes. */
    public static Epochs epochs(
            TrainedModel model, List<Path> files, Collection<String> unlabelledCodes, Notices notices) {
        if (files.isEmpty()) {
            throw new InputException("No recording was given. Name at least one.");
        }
        ReadOptions reading = ReadOptions.of(model);
        Epocher epocher = model.epocher(unlabelledCodes, notices);
        files.forEach(file -> epocher.add(Recordings.read(file, reading, notices)));
        return epocher.finish(files.size() == 1 ? files.get(0).toString() : "The session", "");
    }
}
