package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.List;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.formats.io.FileNames;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.Notices;

/** A model as a user names it. Every entry point resolves the name here. */
public sealed interface ModelSource {
    /** The name is a file's. */
    static ModelSource named(String name) {
        Path file = FileNames.path(name);
        return new Trained(ModelFile.read(file), List.of(file));
    }

    static ModelSource of(TrainedModel model) {
        return new Trained(model, List.of());
    }

    List<String> classes();

    /** The model for a signal with these channels, at this rate in Hz. */
    TrainedModel fittedTo(List<String> channels, double rate, Notices notices);

    /** How the model reads a new subject's files. */
    ReadOptions reading();

    /** The files that an output must not replace. */
    List<Path> files();

    /** A model that has its own channels and rate. */
    record Trained(TrainedModel model, List<Path> files) implements ModelSource {
        @Override
        public List<String> classes() {
            return model.preprocessing().classes();
        }

        @Override
        public TrainedModel fittedTo(List<String> channels, double rate, Notices notices) {
            return model;
        }

        @Override
        public ReadOptions reading() {
            return ReadOptions.parse(model.reading());
        }
    }
}
