package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** FieldTrip's raw data, and its time-locked data with the trials kept. */
final class FieldTrip {
    private FieldTrip() {}

    static boolean recognises(MatNode data) {
        return data.has("trial", "label") && (data.has("time") || data.has("fsample"));
    }

    static Recording read(MatNode data, Path file, Notices notices) {
        MatNode trial = data.at("trial");
        List<Matrix> segments = MatArrays.segments(
                trial,
                trial.isCell() || trial.axes() == 2 ? MatLayout.TRIAL_AXES : List.of("trial", "channel", "sample"));
        double[] time = data.given("time")
                .map(times -> (times.isCell() ? times.item(0) : times).numbers().values())
                .orElse(new double[0]);
        double rate = data.given("fsample").map(MatArrays::rate).orElseGet(() -> rate(time));
        List<String> channels = data.at("label").texts();
        if (segments.size() == 1 && data.given("trialinfo").isEmpty()) {
            return new Recording(
                    file.toString(), channels, rate, Recording.Layout.CONTINUOUS, segments, events(data, rate));
        }
        MatStructs.warnOfStart(time.length > 0 ? time[0] : 0, notices);
        return new Recording(
                file.toString(),
                channels,
                rate,
                Recording.Layout.TRIALS,
                segments,
                MatArrays.labels(labels(data, segments.size(), notices), segments.size()));
    }

    /** Rounded, since the times carry the error of their sums. */
    private static double rate(double[] time) {
        double rate = time.length < 2 ? Double.NaN : (time.length - 1) / (time[time.length - 1] - time[0]);
        return rate >= 1e-6 && Double.isFinite(rate) ? Math.rint(rate * 1e6) / 1e6 : Double.NaN;
    }

    /** The first column of trialinfo, where FieldTrip's own trial functions put the trigger. */
    private static Optional<MatNode> labels(MatNode data, int trials, Notices notices) {
        Optional<MatNode> info = data.given("trialinfo");
        if (info.isPresent() && !info.get().isNumeric() && !info.get().isCell()) {
            notices.warn("'" + info.get().path() + "' is a " + info.get()
                    + ", which cannot be read, so the trials have no labels. Save it as a numeric array.");
            return Optional.empty();
        }
        return info.map(node -> node.isNumeric() && node.length(0) == trials ? node.at("(:,1)") : node);
    }

    /** Those that ft_definetrial leaves in cfg. Their samples count from the start of the original file. */
    private static List<Event> events(MatNode data, double rate) {
        double first =
                data.given("sampleinfo").map(info -> info.numbers().values()[0]).orElse(1.0);
        double original = data.given("hdr")
                .flatMap(hdr -> hdr.given("Fs"))
                .map(MatNode::number)
                .orElse(rate);
        if (original != rate) {
            return List.of();
        }
        return data.given("cfg").flatMap(cfg -> cfg.given("event")).map(MatNode::items).orElse(List.of()).stream()
                .filter(event -> event.given("sample").isPresent())
                .map(event -> new Event(
                        event.given("value")
                                .or(() -> event.given("type"))
                                .map(MatNode::text)
                                .orElse(""),
                        0,
                        (event.at("sample").number() - first) / rate))
                .filter(event -> !event.code().isEmpty() && Double.isFinite(event.onset()))
                .toList();
    }
}
