package org.bcialign.formats.recording.mat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.geometry.Spd;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.recording.Triggers;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** Reads a recording from the plain arrays that a layout names. */
public final class MatArrays {
    private static final double ASYMMETRY = 1e-5;

    private MatArrays() {}

    /** The rate serves to time the events where the file has none. */
    static Recording read(MatNode root, MatLayout layout, String name, double givenRate) {
        MatNode data = root.at(layout.data());
        List<Matrix> segments = segments(data, layout.axes());
        List<String> channels = layout.find("channels")
                .map(path -> root.at(path).texts())
                .orElseGet(() -> ChannelNames.numbered(segments.get(0).rows()));
        double rate = layout.find("rate").map(path -> rate(root.at(path))).orElse(givenRate);
        if (layout.kind().equals("signal")) {
            List<Event> events = layout.find("events")
                    .map(path ->
                            events(root.at(path), root.at(layout.find("labels").orElseThrow()), rate))
                    .or(() -> layout.find("triggers").map(path -> triggers(root.at(path), segments.get(0), rate)))
                    .orElse(List.of());
            return new Recording(name, channels, rate, Recording.Layout.CONTINUOUS, segments, events);
        }
        boolean covariances = layout.kind().equals("covariances");
        if (covariances) {
            requireCovariances(segments, data.path());
        }
        // A new person's file may lack the labels that the study's files had.
        Optional<MatNode> labels =
                layout.find("labels").filter(path -> exists(root, path)).map(root::at);
        return new Recording(
                name,
                channels,
                covariances ? Double.NaN : rate,
                covariances ? Recording.Layout.COVARIANCES : Recording.Layout.TRIALS,
                segments,
                labels(labels, segments.size()));
    }

    /** Whether the variable and the fields that start an expression are there. */
    static boolean exists(MatNode root, String expression) {
        Optional<MatNode> node = Optional.of(root);
        for (String field : expression.split("[({]", 2)[0].split("\\.", -1)) {
            node = node.flatMap(parent -> parent.find(field));
        }
        return node.isPresent();
    }

    /** Channels x samples in the papers' order of axes, from an array or from a cell array of trials. */
    public static List<Matrix> trials(MatNode data) {
        return segments(data, MatLayout.TRIAL_AXES);
    }

    static List<Matrix> segments(MatNode data, List<String> axes) {
        if (data.isCell() && axes.contains("trial") && data.size() > 0) {
            List<String> within =
                    axes.stream().filter(axis -> !axis.equals("trial")).toList();
            List<Matrix> trials = new ArrayList<>();
            long samples = 0;
            for (MatNode cell : data.items()) {
                Matrix trial = segments(cell, within).get(0);
                trials.add(trial);
                if (trial.rows() != trials.get(0).rows()) {
                    throw cell.unfit(
                            "a trial with the " + Text.count(trials.get(0).rows(), "channel") + " of the first");
                }
                samples += trial.columns();
                Limits.requireRoom(trial.rows(), samples);
            }
            return trials;
        }
        if (!data.isNumeric() || data.axes() > axes.size() || data.size() == 0) {
            throw data.unfit("an array of real numbers with the axes " + Text.list(axes));
        }
        int channel = axes.indexOf("channel");
        int sample = axes.contains("sample") ? axes.indexOf("sample") : axes.lastIndexOf("channel");
        int trial = axes.contains("trial") ? axes.indexOf("trial") : 2;
        Limits.requireRoom(data.length(channel), data.size() / data.length(channel));
        Limits.requireMemory(128L * data.length(trial));
        return data.numbers().pages(channel, sample, trial);
    }

    public static double rate(MatNode rate) {
        double value = rate.number();
        if (!(value > 0) || Double.isInfinite(value)) {
            throw new InputException("'" + rate.path() + "' is " + Text.number(value)
                    + ", which is no sampling rate. Save the rate in Hz there.");
        }
        return value;
    }

    /** One event at the start of each cut trial. */
    public static List<Event> labels(Optional<MatNode> labels, int trials) {
        labels.ifPresent(node -> requireOneEach(node, trials, "trial"));
        List<String> codes = labels.map(MatArrays::codes).orElseGet(() -> Collections.nCopies(trials, ""));
        return IntStream.range(0, trials)
                .mapToObj(trial -> new Event(codes.get(trial), trial, 0))
                .toList();
    }

    /** Events at sample numbers that count from 1. */
    static List<Event> events(MatNode positions, MatNode labels, double rate) {
        requireOneEach(labels, positions.size(), "event");
        List<String> codes = codes(labels);
        double[] samples = positions.numbers().values();
        return IntStream.range(0, samples.length)
                .filter(i -> Double.isFinite(samples[i]))
                .mapToObj(i -> new Event(codes.get(i), 0, (samples[i] - 1) / rate))
                .toList();
    }

    /** Square and symmetric, with no negative variance. A matrix with NaN passes, to be flagged later. */
    public static boolean areCovariances(List<Matrix> matrices) {
        return matrices.stream().allMatch(c -> c.rows() == c.columns() && (!c.isFinite() || isSymmetric(c)));
    }

    public static void requireCovariances(List<Matrix> matrices, String name) {
        for (int i = 0; i < matrices.size(); i++) {
            Matrix c = matrices.get(i);
            if (!areCovariances(List.of(c))
                    || (c.isFinite()
                            && c.trace() > 0
                            && !Kernels.active()
                                    .isPositiveDefinite(Spd.symmetrised(c)
                                            .plus(ASYMMETRY * c.trace(), Matrix.identity(c.rows()))))) {
                throw new InputException(
                        "Matrix " + (i + 1) + " of '" + name + "' (" + c
                                + ") is no covariance, which is square and symmetric with no negative eigenvalue. Check the order of the axes.");
            }
        }
    }

    private static boolean isSymmetric(Matrix c) {
        return IntStream.range(0, c.rows()).allMatch(i -> c.get(i, i) >= 0)
                && c.minus(c.transpose()).norm() <= ASYMMETRY * c.norm();
    }

    /** A row of characters, as in 'LRRL', has one label per character. */
    private static List<String> codes(MatNode labels) {
        return labels.isText() && labels.length(0) == 1
                ? labels.text().chars().mapToObj(Character::toString).toList()
                : labels.texts();
    }

    private static List<Event> triggers(MatNode codes, Matrix signal, double rate) {
        requireOneEach(codes, signal.columns(), "sample");
        return Triggers.events(codes.numbers().values(), rate);
    }

    private static void requireOneEach(MatNode marks, int expected, String unit) {
        if (!marks.isNumeric() && !marks.isCell() && !marks.isText()) {
            throw marks.unfit("numbers, or a cell array of characters");
        }
        int count = marks.isText() ? codes(marks).size() : marks.size();
        if (count != expected) {
            throw new InputException("'" + marks.path() + "' has " + Text.count(count, "value") + " for "
                    + Text.count(expected, unit) + ". Give one for each, and check the order of the axes.");
        }
    }
}
