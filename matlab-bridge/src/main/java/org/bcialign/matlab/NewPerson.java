package org.bcialign.matlab;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.TrainedModel;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.export.ModelMat;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.formats.recording.mat.SessionMat;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Notices;
import org.bcialign.workflow.ModelSource;

/**
 * The session that a call decodes, as files or as the argument X, and the model that is fitted to it.
 *
 * @param files none when the session is X
 * @param signal X, where it is given
 */
record NewPerson(TrainedModel model, List<Path> files, Optional<Recording> signal, Request request) {
    static NewPerson of(Request request) {
        ModelSource source = request.require("model").isText()
                ? ModelSource.builtIn(request.text("model"))
                        .orElseGet(() -> ModelSource.of(ModelMat.read(request.path("model"))))
                : ModelSource.of(ModelMat.decode(request.require("model")));
        Preprocessing preprocessing = source.preprocessing();
        if (request.find("files").isPresent()) {
            if (preprocessing.rate() == ModelMat.NO_RATE) {
                throw new InputException("This model was trained without a sampling rate, so it cannot cut a recording."
                        + " Train it with 'rate', 'band' and 'window', or pass the trials as an array.");
            }
            List<Path> files =
                    request.texts("files").stream().map(request::resolve).toList();
            return new NewPerson(source.fittedToFiles(files, request.notices()), files, Optional.empty(), request);
        }
        Recording given = MatlabEeg.one(
                request.require("X"),
                Optional.empty(),
                preprocessing.epoching().window().isPresent() ? request.notices() : Notices.IGNORE);
        if (source.trained().isEmpty()
                && Double.isNaN(given.rate())
                && request.find("rate").isEmpty()) {
            throw new InputException(source.title() + " needs the sampling rate. Add, say, 'rate', 250.");
        }
        Recording signal = ArrayStudy.completed(given, preprocessing, request);
        return new NewPerson(source.fittedTo(signal, request.notices()), List.of(), Optional.of(signal), request);
    }

    /** Of X. */
    Epochs epochs() {
        Preprocessing preprocessing = model.preprocessing();
        MatNode data = request.require("X");
        Recording given = signal.orElseThrow();
        checkUnnamed(given, preprocessing, request.notices());
        if (Double.isNaN(preprocessing.rate()) && given.layout() == Recording.Layout.TRIALS) {
            // The model was trained on covariances.
            given = new Recording(
                    given.name(),
                    given.channels(),
                    Double.NaN,
                    Recording.Layout.COVARIANCES,
                    Spd.covariances(MatlabEeg.data(given)),
                    given.events());
        }
        // A model of arrays has the filter and the window of its own call, which a study's trials have yet to pass.
        boolean ofStudy = !model.provenance().study().equals(ArrayStudy.NAME);
        if (request.flag("preprocessed", ofStudy && SessionMat.isOfStudy(data))) {
            Epochs epochs = MatlabEeg.epochs(given, given.name(), SessionMat.codes(data, preprocessing));
            return epochs.withChannels(ChannelNames.match(preprocessing.channels(), given.channels()));
        }
        if (ofStudy && request.find("preprocessed").isEmpty() && looksCut(given, preprocessing)) {
            request.notices()
                    .warn("The trials are just as long as the model's window, but are taken as raw signal. Say whether"
                            + " they are filtered and cut already, with 'preprocessed', true or false.");
        }
        // Every cut trial gets a decision, whatever its code.
        Collection<String> codes = given.layout() == Recording.Layout.CONTINUOUS
                ? request.texts("events")
                : given.eventCounts().keySet();
        return model.epocher(codes, request.notices()).add(given).finish(given.name(), "");
    }

    /** Channels without names go by position. A model may have left out flat ones, so more is only doubtful. */
    private static void checkUnnamed(Recording given, Preprocessing preprocessing, Notices notices) {
        List<String> present = given.channels();
        if (!ChannelNames.isUnnamed(present)
                || present.size() == preprocessing.channels().size()) {
            return;
        }
        String counts = "'" + given.name() + "' has " + Text.count(present.size(), "channel")
                + " without names, and the model has "
                + preprocessing.channels().size();
        if (!present.containsAll(preprocessing.channels())) {
            throw new InputException(counts + ". Pass the same ones, or name them with 'channels'.");
        }
        if (!preprocessing.channels().contains(present.get(present.size() - 1))) {
            notices.warn(counts + ", so the last are left out. Check the order of the axes.");
        }
    }

    private static boolean looksCut(Recording given, Preprocessing preprocessing) {
        int samples = given.segments().get(0).columns();
        return given.layout() == Recording.Layout.TRIALS
                && preprocessing
                        .epoching()
                        .window()
                        .filter(window -> Math.abs(window.length(preprocessing.trialRate()) - samples) <= 1)
                        .isPresent();
    }
}
