package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ClassCodes;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatArray;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Features;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;
import org.bcialign.spi.Trials;

/** EEG as MATLAB holds it: an array, a cell array of trials, a toolbox's struct, or a cell array of such sessions. */
public final class MatlabEeg {
    private static final String FORMS =
            "channels x samples x trials, a struct of EEGLAB or FieldTrip, or a struct with X and y";

    private MatlabEeg() {}

    /** A cell array of matrices is the trials of one session. Any other holds sessions. */
    public static boolean areSeveral(MatNode data) {
        if (data.isStruct()) {
            return data.size() > 1;
        }
        return data.isCell() && data.items().stream().anyMatch(item -> !item.isNumeric() || item.axes() > 2);
    }

    /** For a use without a window, since a struct's only warning is of where a window starts. */
    public static List<Recording> all(MatNode data, Optional<MatNode> labels) {
        return all(data, labels, Notices.IGNORE);
    }

    public static List<Recording> all(MatNode data, Optional<MatNode> labels, Notices notices) {
        if (!areSeveral(data)) {
            return List.of(one(data, labels, notices));
        }
        if (labels.filter(node -> !node.isCell() || node.size() != data.size()).isPresent()) {
            throw labels.get().unfit("a cell array with the labels of each of the " + data.size() + " sessions");
        }
        List<MatNode> sessions = data.items();
        return IntStream.range(0, sessions.size())
                .mapToObj(i -> one(
                        sessions.get(i),
                        labels.map(node -> node.items().get(i)).filter(node -> node.size() > 0),
                        notices))
                .toList();
    }

    public static Recording one(MatNode data, Optional<MatNode> labels) {
        return one(data, labels, Notices.IGNORE);
    }

    /** Labels that are given replace a struct's own. */
    public static Recording one(MatNode data, Optional<MatNode> labels, Notices notices) {
        if (areSeveral(data)) {
            throw data.unfit("one session");
        }
        if (!data.isStruct()) {
            return ofArray(data, labels);
        }
        if (SessionMat.recognises(data)) {
            return SessionMat.read(data, labels);
        }
        if (!MatStructs.recognises(data)) {
            // What load gives is a struct around the one that was saved.
            List<MatNode> inner = data.members().stream()
                    .filter(member -> MatStructs.recognises(member) || SessionMat.recognises(member))
                    .toList();
            if (inner.size() != 1) {
                throw data.unfit(FORMS);
            }
            return one(inner.get(0), labels, notices);
        }
        if (data.given("data").filter(MatNode::isText).isPresent()) {
            throw new InputException("'" + data.path() + "' names its signal's file, and does not hold it. Load it with"
                    + " eeg_checkset(EEG, 'loaddata'), or with bcialign.read.");
        }
        Recording read = MatStructs.read(data, Path.of(data.path()), Double.NaN, notices);
        if (labels.isPresent() && read.layout() == Recording.Layout.CONTINUOUS) {
            throw new InputException(
                    "'" + data.path() + "' is continuous, so its events are its labels. Pass [] for the"
                            + " labels, and give 'classes' and 'window'.");
        }
        return labels.isPresent()
                ? read.withEvents(MatArrays.labels(labels, read.segments().size()))
                : read;
    }

    static Recording ofArray(MatNode data, Optional<MatNode> labels) {
        if (!data.isNumeric() && !data.isCell()) {
            throw data.unfit(FORMS);
        }
        List<Matrix> trials = MatArrays.trials(data);
        boolean covariances = MatArrays.areCovariances(trials);
        if (covariances) {
            MatArrays.requireCovariances(trials, data.path());
        } else if (trials.stream().anyMatch(trial -> trial.columns() < 2)) {
            throw data.unfit("channels x samples x trials, with two or more samples");
        }
        return new Recording(
                data.path(),
                ChannelNames.numbered(trials.get(0).rows()),
                Double.NaN,
                covariances ? Recording.Layout.COVARIANCES : Recording.Layout.TRIALS,
                trials,
                MatArrays.labels(labels, trials.size()));
    }

    /** The names that are given, or else the recording's own. */
    public static List<String> channels(Recording recording, Optional<MatNode> given) {
        List<String> names = given.map(MatNode::texts).orElse(recording.channels());
        if (names.size() != recording.channels().size()) {
            throw given.orElseThrow()
                    .unfit("a name for each of the " + recording.channels().size() + " channels");
        }
        return names;
    }

    /** An array in another order of axes is still a valid one, so its shape is all that can give it away. */
    public static void warnOfAxes(MatNode data, Notices notices) {
        MatNode first = data.isCell() ? data.at("{1}") : data;
        if (first.isNumeric() && first.length(0) > 2 * first.length(1) && first.length(1) > 1) {
            notices.warn("'" + first.path() + "' is read as " + first.length(0) + " channels of only " + first.length(1)
                    + " samples. If its axes are not channels x samples x trials, reorder them with permute.");
        }
    }

    /** The segments just as they are: no filter, no window and no change of unit. */
    public static Data data(Recording recording) {
        return recording.layout() == Recording.Layout.COVARIANCES
                ? new Covariances(
                        recording.segments().stream().map(Spd::symmetrised).toList())
                : new Trials(recording.segments(), recording.rate());
    }

    /** The same with labels. A code that is no class leaves its trial unlabelled. */
    public static Epochs epochs(Recording recording, String subject, Map<String, Integer> codes) {
        int[] labels = new int[recording.segments().size()];
        Arrays.fill(labels, Domain.UNLABELLED);
        if (recording.layout() != Recording.Layout.CONTINUOUS) {
            recording
                    .events()
                    .forEach(event -> labels[event.segment()] =
                            codes.getOrDefault(Event.normalise(event.code()), Domain.UNLABELLED));
        }
        return Epochs.of(subject, data(recording), labels);
    }

    /** Those that are named, or else every label in the order of MATLAB's {@code unique}. */
    public static ClassCodes classes(List<Recording> recordings, List<String> named) {
        List<String> names = !named.isEmpty()
                ? named
                : recordings.stream()
                        .flatMap(recording -> recording.events().stream())
                        .map(event -> Event.normalise(event.code()))
                        .filter(code -> !code.isEmpty())
                        .distinct()
                        .sorted(Comparator.<String>comparingDouble(
                                        code -> Text.parseNumber(code).orElse(Double.POSITIVE_INFINITY))
                                .thenComparing(Comparator.naturalOrder()))
                        .toList();
        if (Set.copyOf(names).size() < 2) {
            throw new InputException("Two or more classes are needed, but the labels hold "
                    + (names.isEmpty() ? "none" : "only " + names.get(0)) + ". Give one label per trial.");
        }
        Map<String, List<String>> codes = new LinkedHashMap<>();
        names.forEach(name -> codes.put(name, List.of(name)));
        return ClassCodes.of(codes);
    }

    /** One array, or a cell array when the matrices differ in size. */
    public static MatWriter add(MatWriter to, String name, List<Matrix> matrices) {
        return matrices.stream()
                        .allMatch(matrix -> matrix.columns() == matrices.get(0).columns())
                ? to.add(name, MatArray.of(matrices))
                : to.addArrays(
                        name,
                        matrices.stream()
                                .map(matrix -> MatArray.of(List.of(matrix)))
                                .toList());
    }

    /** Trials or covariances; features make one matrix. */
    public static List<Matrix> matrices(Data data) {
        if (data instanceof Features features) {
            return List.of(features.vectors());
        }
        return data instanceof Trials trials ? trials.signals() : ((Covariances) data).matrices();
    }
}
