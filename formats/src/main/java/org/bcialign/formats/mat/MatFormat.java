package org.bcialign.formats.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.Reading;
import org.bcialign.formats.RecordingFormat;
import org.bcialign.formats.Triggers;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Setting;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** MAT-files of version 5 to 7, with cut trials or a continuous signal. */
public final class MatFormat implements RecordingFormat {
    @Override
    public String name() {
        return "MAT";
    }

    @Override
    public boolean recognises(String head, Path file) {
        return head.startsWith("MATLAB 5");
    }

    @Override
    public Recording read(Path file, Reading reading, Notices notices) throws IOException {
        MatFile mat = new MatFile(file, notices);
        MatLayout layout = reading.find("mat")
                .map(MatLayout::parse)
                .orElseThrow(
                        () -> new InputException(
                                "It holds the variables " + Text.list(mat.names())
                                        + ". Say which is which in a study file, as in mat: {trials: X, axes: [channel, sample, trial], labels: y}."));
        MatArray array = mat.numbers(layout.data());
        if (array.shape().length > layout.axes().size() || array.values().length == 0) {
            throw new InputException("'" + layout.data() + "' is " + array + ", which does not fit the axes "
                    + Text.list(layout.axes()) + ". Correct mat: in the study file.");
        }
        int channelAxis = layout.axes().indexOf("channel");
        Limits.requireRoom(array.length(channelAxis), array.values().length / array.length(channelAxis));
        List<Matrix> segments = array.pages(
                channelAxis,
                layout.axes().indexOf("sample"),
                layout.isCut() ? layout.axes().indexOf("trial") : 2);
        double rate = layout.rate().isPresent()
                ? rate(mat, layout.rate().get())
                : reading.find("rate").map(Setting::positive).orElse(Double.NaN);
        List<String> channels = layout.channels().isPresent()
                ? mat.texts(layout.channels().get())
                : ChannelNames.numbered(array.length(channelAxis));
        return layout.isCut()
                ? new Recording(
                        file.toString(),
                        channels,
                        rate,
                        Recording.Layout.TRIALS,
                        segments,
                        labels(mat, layout, segments.size()))
                : new Recording(
                        file.toString(),
                        channels,
                        rate,
                        Recording.Layout.CONTINUOUS,
                        segments,
                        triggers(mat, layout, segments.get(0).columns(), rate));
    }

    private static double rate(MatFile mat, String variable) throws IOException {
        double[] values = mat.numbers(variable).values();
        if (values.length != 1 || !(values[0] > 0) || Double.isInfinite(values[0])) {
            throw new InputException(
                    "'" + variable + "' is not one sampling rate in Hz. Correct mat: in the study file.");
        }
        return values[0];
    }

    /** A new person's file may lack the labels that the study's files had. */
    private static List<Event> labels(MatFile mat, MatLayout layout, int trials) throws IOException {
        Optional<String> variable =
                layout.marks().filter(name -> name.contains(".") || mat.names().contains(name));
        List<String> codes = variable.isPresent() ? mat.texts(variable.get()) : Collections.nCopies(trials, "");
        requireOneEach(codes.size(), trials, "trial", layout);
        return IntStream.range(0, trials)
                .mapToObj(trial -> new Event(codes.get(trial), trial, 0))
                .toList();
    }

    private static List<Event> triggers(MatFile mat, MatLayout layout, int samples, double rate) throws IOException {
        if (layout.marks().isEmpty()) {
            return List.of();
        }
        double[] codes = mat.numbers(layout.marks().get()).values();
        requireOneEach(codes.length, samples, "sample", layout);
        return Triggers.events(codes, rate);
    }

    private static void requireOneEach(int marks, int expected, String unit, MatLayout layout) {
        if (marks != expected) {
            throw new InputException("'" + layout.marks().orElseThrow() + "' has " + Text.count(marks, "value")
                    + " for the " + Text.count(expected, unit) + " of '" + layout.data()
                    + "'. Check axes under mat: in the study file.");
        }
    }
}
