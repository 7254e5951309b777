package org.bcialign.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.model.BuiltInModel;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.Recordings;
import org.bcialign.formats.io.FileNames;
import org.bcialign.formats.recording.ReadOptions;
import org.bcialign.formats.stored.ModelFile;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;

/**
 * A model as a user names it: a trained one, or a built-in one that has yet to meet its signal.
 *
 * <p>Every entry point resolves the name here, as text, since Windows makes no path of {@code builtin:hands}.
 */
public sealed interface ModelSource {
    static ModelSource named(String name) {
        return builtIn(name).orElseGet(() -> read(FileNames.path(name)));
    }

    /** Empty for a name that is not meant as a built-in model's. */
    static Optional<ModelSource> builtIn(String name) {
        return BuiltInModel.isName(name) ? Optional.of(new BuiltIn(BuiltInModel.parse(name))) : Optional.empty();
    }

    static ModelSource read(Path file) {
        return new Trained(ModelFile.read(file), List.of(file));
    }

    static ModelSource of(TrainedModel model) {
        return new Trained(model, List.of());
    }

    /** Empty for a built-in model. */
    Optional<TrainedModel> trained();

    /** The pipeline, or a built-in model's name. */
    String title();

    /** The paradigm, classes, codes, filter and window. Of a built-in model, the channels and the rate are examples. */
    Preprocessing preprocessing();

    /** The model for a signal with these channels, at this rate in Hz. */
    TrainedModel fittedTo(List<String> channels, double rate, Notices notices);

    /** The files that an output must not replace. */
    List<Path> files();

    default List<String> classes() {
        return preprocessing().classes();
    }

    /** How the model reads a new subject's files. */
    default ReadOptions reading() {
        return trained()
                .map(ReadOptions::of)
                .orElseGet(() -> ReadOptions.DEFAULT.forCodesOf(preprocessing().epoching()));
    }

    /** The model for a session that starts with this recording. */
    default TrainedModel fittedTo(Recording first, Notices notices) {
        List<String> eeg = first.channels().stream().filter(first::isEeg).toList();
        try {
            return fittedTo(eeg.isEmpty() ? first.channels() : eeg, first.rate(), notices);
        } catch (InputException e) {
            throw e.in(first.name());
        }
    }

    /** The model for a session of these files. Only a built-in one needs to read the first. */
    default TrainedModel fittedToFiles(List<Path> session, Notices notices) {
        if (session.isEmpty()) {
            throw new InputException("No recording was given. Name at least one.");
        }
        return trained().orElseGet(() -> fittedTo(Recordings.read(session.get(0), reading(), Notices.IGNORE), notices));
    }

    /** A model that has its own channels and rate. */
    record Trained(TrainedModel model, List<Path> files) implements ModelSource {
        @Override
        public Optional<TrainedModel> trained() {
            return Optional.of(model);
        }

        @Override
        public String title() {
            return model.pipeline().text();
        }

        @Override
        public Preprocessing preprocessing() {
            return model.preprocessing();
        }

        @Override
        public TrainedModel fittedTo(List<String> channels, double rate, Notices notices) {
            return model;
        }
    }

    /** A model that takes the channels and the rate that it meets. */
    record BuiltIn(BuiltInModel model) implements ModelSource {
        @Override
        public Optional<TrainedModel> trained() {
            return Optional.empty();
        }

        @Override
        public String title() {
            return model.name();
        }

        @Override
        public Preprocessing preprocessing() {
            return model.example().preprocessing();
        }

        @Override
        public TrainedModel fittedTo(List<String> channels, double rate, Notices notices) {
            return model.fit(channels, rate, notices);
        }

        @Override
        public List<Path> files() {
            return List.of();
        }
    }
}
