package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.formats.matfile.MatWriter;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The structs that say themselves what they hold. */
public final class MatStructs {
    private MatStructs() {}

    public static boolean recognises(MatNode node) {
        return Bnci.recognises(node)
                || (node.size() == 1
                        && (Eeglab.recognises(node)
                                || FieldTrip.recognises(node)
                                || Competition.recognises(node)
                                || isConverted(node)));
    }

    /** The file gives the recording its name, and is where an .fdt file is looked for. */
    public static Recording read(MatNode node, Path file, double givenRate, Notices notices) {
        if (!recognises(node)) {
            throw node.unfit("one struct of EEGLAB, FieldTrip, BNCI or the BCI Competition");
        }
        if (Bnci.recognises(node)) {
            return Bnci.read(node, file, givenRate);
        }
        if (Eeglab.recognises(node)) {
            return Eeglab.read(node, file, notices);
        }
        if (FieldTrip.recognises(node)) {
            return FieldTrip.read(node, file, notices);
        }
        return isConverted(node) ? converted(node, file) : Competition.read(node, file);
    }

    public static void warnOfStart(double seconds, Notices notices) {
        if (Math.abs(seconds) > 1e-6) {
            notices.warn("Its trials start at " + Text.rounded(seconds, 3)
                    + " s from their event, but a window counts from a trial's first sample.");
        }
    }

    private static boolean isConverted(MatNode node) {
        return node.has("signal", "rate", "channels", "event_code", "event_onset", "event_trial");
    }

    /** What {@link MatWriter#of} wrote. */
    private static Recording converted(MatNode node, Path file) {
        List<Matrix> segments = MatArrays.trials(node.at("signal"));
        List<String> codes = node.at("event_code").texts();
        double[] onsets = node.at("event_onset").numbers().values();
        double[] trials = node.at("event_trial").numbers().values();
        double[] stimuli = node.find("event_stimulus")
                .map(found -> found.numbers().values())
                .orElse(new double[codes.size()]);
        if (Stream.of(onsets, trials, stimuli).anyMatch(values -> values.length != codes.size())
                || Arrays.stream(trials).anyMatch(trial -> !(trial >= 1 && trial <= segments.size()))) {
            throw new InputException(
                    "The variables event_* differ in length, or name a trial that signal lacks. Give each one value per event.");
        }
        double rate = Double.isNaN(node.at("rate").number()) ? Double.NaN : MatArrays.rate(node.at("rate"));
        Recording.Layout layout = segments.size() == 1 ? Recording.Layout.CONTINUOUS : Recording.Layout.TRIALS;
        return new Recording(
                file.toString(),
                node.at("channels").texts(),
                rate,
                MatArrays.areCovariances(segments) ? Recording.Layout.COVARIANCES : layout,
                segments,
                IntStream.range(0, codes.size())
                        .mapToObj(i -> new Event(codes.get(i), (int) trials[i] - 1, onsets[i], (int) stimuli[i]))
                        .toList());
    }
}
