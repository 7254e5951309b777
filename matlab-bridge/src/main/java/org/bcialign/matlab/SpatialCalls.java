package org.bcialign.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bcialign.core.align.AlignmentStage;
import org.bcialign.core.align.Centre;
import org.bcialign.core.align.RunningReference;
import org.bcialign.core.align.Whitening;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.epoch.Flag;
import org.bcialign.core.pipeline.Link;
import org.bcialign.core.pipeline.Tracking;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.spatial.Csp;
import org.bcialign.core.spatial.Xdawn;
import org.bcialign.formats.mat.MatNode;
import org.bcialign.formats.mat.MatWriter;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Kind;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Training;
import org.bcialign.spi.Trials;

/** Alignment and spatial filters. Bad trials stay out of every fit, but keep their place in the result. */
final class SpatialCalls {
    private SpatialCalls() {}

    static MatWriter align(Request request) {
        Link link = Link.parse(request.text("method", "ea"), Kind.TRIALS);
        if (!(link.stage() instanceof AlignmentStage)) {
            throw new InputException("The method must be 'ea' or 'ra', but is '" + request.text("method") + "'.");
        }
        if (!link.options().text("reference").equals("trials")) {
            throw new InputException(
                    "Pass the rest or non-target epochs themselves, as in bcialign.align(X, 'ra', 'reference', R).");
        }
        Centre centre = Centre.named(link.options().text("mean"));
        List<Recording> sessions = Sessions.all(request.require("X"), Optional.empty());
        List<Recording> references = request.find("reference")
                .map(given -> Sessions.all(given, Optional.empty()))
                .orElse(sessions);
        boolean causal = request.adapt() == Adapt.CAUSAL;
        if (references.size() != sessions.size()
                || (causal && request.find("reference").isPresent())) {
            throw new InputException("Give one 'reference' per session, and not together with causal adaptation.");
        }
        return new MatWriter()
                .add("several", Sessions.areSeveral(request.require("X")) ? 1 : 0)
                .addStructs(
                        "sessions",
                        IntStream.range(0, sessions.size())
                                .mapToObj(i -> causal
                                        ? causally(sessions.get(i), centre, request.notices())
                                        : offline(sessions.get(i), references.get(i), centre, request.notices()))
                                .toList());
    }

    static MatWriter csp(Request request) {
        Recording trials = Sessions.one(request.require("X"), request.find("y"));
        ClassCodes classes = Sessions.classes(List.of(trials), request.texts("classes"));
        Domain labelled = labelled(trials, classes, request);
        Matrix filters = Csp.filters(
                Csp.classMeans(
                        labelled.with(new Covariances(Whitening.covariances(labelled.data()))),
                        classes.names().size()),
                request.integer("filters", 3, 1));
        boolean centred = request.flag("centre", true);
        double base = request.find("log").map(MatNode::number).orElse(Math.E);
        if (base != 10 && base != Math.E) {
            throw new InputException("'log' must be 10, or be left out for the natural logarithm.");
        }
        Function<Data, Matrix> features =
                data -> Csp.features(filters, centred ? Whitening.covariances(data) : uncentredPowers(data))
                        .vectors()
                        .times(1 / Math.log(base));
        return new MatWriter()
                .add("W", filters.transpose())
                .add("F", features.apply(Sessions.data(trials)))
                .add(
                        "Ftest",
                        request.find("test")
                                .map(test -> features.apply(like(trials, Sessions.one(test, Optional.empty()))))
                                .orElse(Matrix.zeros(0, filters.rows())));
    }

    static MatWriter xdawn(Request request) {
        Recording trials = Sessions.one(request.require("X"), request.find("y"));
        if (trials.layout() == Recording.Layout.COVARIANCES) {
            throw new InputException("xDAWN needs the signal, but X holds covariance matrices. Pass the trials.");
        }
        ClassCodes classes = Sessions.classes(List.of(trials), request.texts("classes"));
        Xdawn xdawn =
                Xdawn.fit(labelled(trials, classes, request), classes.names().size(), request.integer("filters", 2, 1));
        return Sessions.add(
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

    private static MatWriter offline(Recording session, Recording reference, Centre centre, Notices notices) {
        like(session, reference);
        Domain good = Sessions.epochs(reference, reference.name(), Map.of())
                .screened(Adapt.OFFLINE, notices)
                .domain();
        Whitening whitening = Whitening.of(Whitening.covariances(good.data()), centre, notices);
        Data data = Sessions.data(session);
        return result(
                IntStream.range(0, data.size())
                        .mapToObj(i -> session.segments().get(i).isFinite()
                                ? Sessions.matrices(whitening.apply(data.select(i)))
                                        .get(0)
                                : session.segments().get(i).times(Double.NaN))
                        .toList(),
                whitening);
    }

    private static MatWriter causally(Recording session, Centre centre, Notices notices) {
        Epochs epochs = Sessions.epochs(session, session.name(), Map.of());
        List<Flag> flags = epochs.screened(Adapt.CAUSAL, notices).flags();
        RunningReference reference = new RunningReference(centre, Tracking.NEVER_FORGET);
        List<Matrix> aligned = new ArrayList<>();
        for (int i = 0; i < flags.size(); i++) {
            Data trial = epochs.data().select(i);
            if (flags.get(i) == Flag.NONE) {
                reference.add(Whitening.covariances(trial).get(0));
            }
            aligned.add(
                    reference.isEmpty() || !session.segments().get(i).isFinite()
                            ? session.segments().get(i).times(Double.NaN)
                            : Sessions.matrices(reference.whitening().apply(trial))
                                    .get(0));
        }
        return result(aligned, reference.whitening());
    }

    private static MatWriter result(List<Matrix> aligned, Whitening whitening) {
        return Sessions.add(new MatWriter().add("W", whitening.whitener()), "A", aligned);
    }

    private static Domain labelled(Recording trials, ClassCodes classes, Request request) {
        Domain good = Sessions.epochs(trials, trials.name(), classes.codes())
                .screened(Adapt.OFFLINE, request.notices())
                .domain();
        return new Training(List.of(good), Optional.empty(), classes.names(), 0, request.notices()).pooled();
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
        return Sessions.data(other);
    }
}
