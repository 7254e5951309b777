package org.bcialign.formats.recording.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bcialign.formats.matfile.MatNode;

/**
 * The likeliest layout of some plain arrays, from their names and shapes.
 *
 * @param doubt what else the arrays could mean; empty when they can mean nothing else
 */
record MatGuess(MatLayout layout, String doubt) {
    static final Pattern DATA = names("x|data|signals?|eeg|eeg_?data|trials|epochs|cnt|c|covs?|covariances");
    static final Pattern LABELS = names("y|labels?|class_?labels?|true_y|targets?");
    private static final Pattern TRIGGERS = names("trig|triggers?|markers?|stim|stimuluscode|events?");
    private static final Pattern RATE = names("fs|srate|rate|sfreq|fsample|sampl(e|ing)_?(rate|freq(uency)?)(_hz)?");
    private static final Pattern CHANNELS =
            names("channels|chan_?list|clab|ch_?names|chan(nel)?_?(names|labels)|electrodes");
    /** An axis longer than this is taken for time. */
    private static final int MANY_CHANNELS = 256;

    /** Looks among the fields of one struct. The number of channels is 0 unless the study names them. */
    static Optional<MatGuess> of(MatNode scope, int namedChannels, boolean fromPython) {
        List<MatNode> members = scope.members();
        List<MatNode> arrays = members.stream().filter(MatGuess::couldBeData).toList();
        List<MatNode> named = matching(arrays, DATA);
        List<MatNode> candidates = named.isEmpty() ? arrays : named;
        return candidates.stream().max(Comparator.comparingInt(MatNode::size)).map(data -> {
            MatGuess guess = new Guesser(data, members, namedChannels, fromPython).guess();
            return candidates.size() > 1 ? new MatGuess(guess.layout(), "Several arrays could be the EEG.") : guess;
        });
    }

    private static Pattern names(String alternatives) {
        return Pattern.compile("(?i)(.*\\.)?(" + alternatives + ")");
    }

    private static List<MatNode> matching(List<MatNode> nodes, Pattern names) {
        return nodes.stream()
                .filter(node -> names.matcher(node.path()).matches())
                .toList();
    }

    private static boolean couldBeData(MatNode node) {
        MatNode array = node.isCell() && node.size() > 1 ? node.item(0) : node;
        return array.isNumeric() && array.size() > 0 && !array.isVector() && array.axes() <= (node.isCell() ? 2 : 3);
    }

    private static final class Guesser {
        private final MatNode data;
        private final List<MatNode> members;
        private final int[] lengths;
        private final Optional<MatNode> names;
        private final int channels;
        private final boolean fromPython;
        private final Map<String, String> variables = new LinkedHashMap<>();
        private String doubt = "";

        Guesser(MatNode data, List<MatNode> members, int namedChannels, boolean fromPython) {
            this.fromPython = fromPython;
            this.data = data;
            this.members = members.stream()
                    .filter(member -> !member.path().equals(data.path()))
                    .toList();
            lengths = data.isCell()
                    ? new int[] {data.item(0).length(0), data.item(0).length(1), data.size()}
                    : IntStream.range(0, data.axes()).map(data::length).toArray();
            names = matching(members, CHANNELS).stream()
                    .filter(node -> (node.isCell() || node.isText()) && axesOf(count(node)).length > 0)
                    .findFirst();
            channels = names.map(Guesser::count).orElse(namedChannels);
        }

        MatGuess guess() {
            List<String> axes = lengths.length == 2 ? signal() : trials();
            if (!variables.containsKey("covariances")) {
                matching(members, RATE).stream()
                        .filter(node -> node.isNumeric() && node.size() == 1 && node.number() > 0)
                        .findFirst()
                        .ifPresent(node -> variables.put("rate", node.path()));
            }
            names.ifPresent(node -> variables.put("channels", node.path()));
            return new MatGuess(new MatLayout(variables, axes), doubt);
        }

        private List<String> signal() {
            variables.put("signal", data.path());
            int channel = channelAxis(0, 1);
            int samples = lengths[1 - channel];
            List<MatNode> perSample = members.stream()
                    .filter(node -> node.isNumeric() && node.isVector() && node.size() == samples)
                    .toList();
            List<MatNode> triggers = new ArrayList<>(matching(perSample, TRIGGERS));
            boolean alone = fromPython && members.isEmpty();
            List<MatNode> labels = matching(members, LABELS);
            // Labels of feature vectors are a class per row. Those of a signal are mostly 0, or held for long.
            labels.stream()
                    .filter(perSample::contains)
                    .filter(Guesser::seldomChanges)
                    .forEach(triggers::add);
            if (triggers.size() > 1
                    || (triggers.isEmpty() && !labels.isEmpty())
                    || (samples <= MANY_CHANNELS && !alone)) {
                doubt = "It is not clear that '" + data.path() + "' is a signal, or what marks its events.";
            }
            if (doubt.isEmpty()
                    && !alone
                    && triggers.isEmpty()
                    && matching(members, RATE).isEmpty()) {
                doubt = "It is not clear what gives the rate and the events of '" + data.path() + "'.";
                members.stream()
                        .filter(node -> node.size() == 1)
                        .flatMap(node -> matching(node.members(), TRIGGERS).stream())
                        .forEach(triggers::add);
            }
            triggers.stream().findFirst().ifPresent(node -> variables.put("triggers", node.path()));
            return channel == 0 ? MatLayout.SIGNAL_AXES : List.of("sample", "channel");
        }

        private List<String> trials() {
            List<MatNode> named = matching(members, LABELS);
            List<MatNode> labels =
                    named.stream().filter(node -> trialAxes(node).length > 0).toList();
            int[] possible = labels.isEmpty() ? new int[0] : trialAxes(labels.get(0));
            int trial = likeliest(possible);
            int[] others = IntStream.range(0, 3).filter(axis -> axis != trial).toArray();
            String[] axes = {"channel", "channel", "channel"};
            axes[trial] = "trial";
            boolean covariances = lengths[others[0]] == lengths[others[1]]
                    && MatArrays.areCovariances(MatArrays.segments(data, List.of(axes)));
            variables.put(covariances ? "covariances" : "trials", data.path());
            if (!covariances) {
                int channel = channelAxis(others[0], others[1]);
                axes[others[0] + others[1] - channel] = "sample";
                if (possible.length == 0
                        ? !isUsualOrder(channel)
                        : possible.length > 1 && !(fromPython && trial == 0)) {
                    doubt = "It is not clear which axis of '" + data.path() + "' counts the trials.";
                }
            }
            if (labels.size() > 1 || (labels.isEmpty() && !named.isEmpty())) {
                doubt = "The labels are not clear: there must be one number or one cell of characters per trial.";
            }
            labels.stream().findFirst().ifPresent(node -> variables.put("labels", node.path()));
            return List.of(axes);
        }

        /** Of the axes that the labels fit, if any. */
        private int likeliest(int[] trialAxes) {
            return fromPython
                    ? Arrays.stream(trialAxes).min().orElse(0)
                    : Arrays.stream(trialAxes).max().orElse(2);
        }

        /** Without labels, only the papers' order, or in Python MNE's, with time as the longest axis is safe to assume. */
        private boolean isUsualOrder(int channel) {
            if (fromPython) {
                return channel == 1 && lengths[2] > lengths[0];
            }
            return data.isCell()
                    || (channel == 0 && lengths[1] > lengths[2] && (channels > 0 || lengths[0] < lengths[2]));
        }

        private int[] trialAxes(MatNode labels) {
            boolean readable = labels.isText() || ((labels.isNumeric() || labels.isCell()) && labels.isVector());
            return Arrays.stream(axesOf(count(labels)))
                    .filter(axis -> readable && (!data.isCell() || axis == 2))
                    .toArray();
        }

        /** Of two axes, the one that the names fit, or else the one that is clearly too short for time. */
        private int channelAxis(int first, int second) {
            int shorter = lengths[second] < lengths[first] ? second : first;
            int longer = first + second - shorter;
            if (lengths[first] != lengths[second] && (lengths[first] == channels || lengths[second] == channels)) {
                return lengths[first] == channels ? first : second;
            }
            boolean clear = lengths[longer] > MANY_CHANNELS
                    ? lengths[longer] > lengths[shorter]
                    : shorter == first && lengths[longer] > 2 * lengths[shorter];
            if (!clear) {
                doubt = "It is not clear which axis of '" + data.path() + "' counts the channels.";
            }
            return shorter;
        }

        private int[] axesOf(int length) {
            return IntStream.range(0, lengths.length)
                    .filter(axis -> lengths[axis] == length)
                    .toArray();
        }

        private static int count(MatNode list) {
            return list.isText() && list.length(0) > 1 ? list.length(0) : list.size();
        }

        private static boolean seldomChanges(MatNode marks) {
            double[] codes = marks.numbers().values();
            long changes = IntStream.range(1, codes.length)
                    .filter(i -> codes[i] != codes[i - 1])
                    .count();
            return changes > 4 && changes < codes.length / 5;
        }
    }
}
