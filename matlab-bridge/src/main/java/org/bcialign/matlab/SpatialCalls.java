package org.bcialign.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.model.SpatialMixing;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.stages.spatial.Csp;
import org.bcialign.core.stages.spatial.Xdawn;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.formats.recording.mat.MatlabEeg;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;
import org.bcialign.workflow.Align;
import org.bcialign.workflow.BareTrials;

/** Alignment and spatial filters. Bad trials stay out of every fit, but keep their place in the result. */
final class SpatialCalls {
    private SpatialCalls() {}

    static MatWriter align(Request request) {
        String method = request.text("method", "ea");
        if (!Align.parse(method, List.of()).link().isPerDomain()) {
            throw new InputException(
                    "Pass the rest or non-target epochs themselves, as in bcialign.align(X, 'ra', 'reference', R).");
        }
        Align job = new Align(
                Align.parse(method),
                request.adapt(),
                request.choice("flagged", "keep", "drop").equals("keep"),
                request.notices());
        List<Recording> sessions = MatlabEeg.all(request.require("X"), Optional.empty());
        List<Recording> references = request.find("reference")
                .map(given -> MatlabEeg.all(given, Optional.empty()))
                .orElse(sessions);
        boolean causal = request.adapt() == Adapt.CAUSAL;
        if (references.size() != sessions.size()
                || (causal && request.find("reference").isPresent())) {
            throw new InputException("Give one 'reference' per session, and not together with causal adaptation.");
        }
        return new MatWriter()
                .add("several", MatlabEeg.areSeveral(request.require("X")) ? 1 : 0)
                .addStructs(
                        "sessions",
                        IntStream.range(0, sessions.size())
                                .mapToObj(i -> aligned(
                                        job,
                                        sessions.get(i),
                                        request.find("reference").map(unused -> references.get(i))))
                                .toList());
    }

    static MatWriter csp(Request request) {
        Recording trials = MatlabEeg.one(request.require("X"), request.find("y"));
        ClassCodes classes = MatlabEeg.classes(List.of(trials), request.texts("classes"));
        Domain labelled = BareTrials.sound(epochs(trials, classes.codes()), classes.names(), request.notices());
        Matrix filters = Csp.filters(
                Csp.classMeans(
                        labelled.with(new Covariances(Spd.covariances(labelled.data()))),
                        classes.names().size()),
                request.integer("filters", 3, 1));
        boolean centred = request.flag("centre", true);
        double base = request.find("log").map(MatNode::number).orElse(Math.E);
        if (base != 10 && base != Math.E) {
            throw new InputException("'log' must be 10, or be left out for the natural logarithm.");
        }
        Function<Data, Matrix> features =
                data -> Csp.features(filters, centred ? Spd.covariances(data) : uncentredPowers(data))
                        .vectors()
                        .times(1 / Math.log(base));
        return new MatWriter()
                .add("W", filters.transpose())
                .add("F", features.apply(MatlabEeg.data(trials)))
                .add(
                        "Ftest",
                        request.find("test")
                                .map(test -> features.apply(like(trials, MatlabEeg.one(test, Optional.empty()))))
                                .orElse(Matrix.zeros(0, filters.rows())));
    }

    static MatWriter xdawn(Request request) {
        Recording trials = MatlabEeg.one(request.require("X"), request.find("y"));
        ClassCodes classes = MatlabEeg.classes(List.of(trials), request.texts("classes"));
        Xdawn xdawn = BareTrials.xdawn(
                epochs(trials, classes.codes()), classes.names(), request.integer("filters", 2, 1), request.notices());
        return MatlabEeg.add(
                new MatWriter().add("W", xdawn.filters().transpose()).add("P", xdawn.prototypes()),
                "Z",
                trials.segments().stream().map(xdawn.filters()::times).toList());
    }

    /** X * X', from which the authors' code takes its features, though it fits its filters to covariances. */
    private static List<Matrix> uncentredPowers(Data data) {
        if (!(data instanceof Trials trials)) {
            throw new InputException(
                    "Covariance matrices are centred already. Pass the trials, or leave out 'centre'.");
        }
        return trials.signals().stream().map(x -> x.timesTransposed(x)).toList();
    }

    private static MatWriter aligned(Align job, Recording session, Optional<Recording> reference) {
        reference.ifPresent(other -> like(session, other));
        Epochs epochs = epochs(session, Map.of());
        Align.Result result = reference
                .map(other -> job.session(epochs, epochs(other, Map.of())))
                .orElseGet(() -> job.session(epochs));
        List<Matrix> aligned = MatlabEeg.matrices(result.trials().data()).stream()
                .map(trial -> trial.isFinite() ? trial : trial.times(Double.NaN))
                .toList();
        Matrix whitener =
                SpatialMixing.find(result.last(), session.channels().size()).orElse(Matrix.zeros(0, 0));
        return MatlabEeg.add(new MatWriter().add("W", whitener), "A", aligned);
    }

    private static Epochs epochs(Recording trials, Map<String, Integer> codes) {
        return MatlabEeg.epochs(trials, trials.name(), codes);
    }

    /** The other's data, once its channels are known to be the first's. */
    private static Data like(Recording first, Recording other) {
        if (first.channels().size() != other.channels().size()
                || !Arrays.equals(
                        ChannelNames.match(first.channels(), other.channels()),
                        IntStream.range(0, first.channels().size()).toArray())) {
            throw new InputException("'" + other.name() + "' has other channels than '" + first.name()
                    + "'. Give both the same, in the same order.");
        }
        return MatlabEeg.data(other);
    }
}
