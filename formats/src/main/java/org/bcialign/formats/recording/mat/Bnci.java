package org.bcialign.formats.recording.mat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.signal.ChannelNames;
import org.bcialign.core.signal.Event;
import org.bcialign.core.signal.Recording;
import org.bcialign.core.util.Text;
import org.bcialign.formats.io.Limits;
import org.bcialign.formats.io.Setting;
import org.bcialign.formats.matfile.MatNode;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The files of BNCI Horizon 2020: one struct per run, with {@code X} (samples x channels), {@code y} and {@code trial}. */
final class Bnci {
    /** The code that the same recordings have in GDF for a trial that an expert rejected. */
    private static final String REJECTED = "1023";

    private Bnci() {}

    static boolean recognises(MatNode runs) {
        MatNode first = runs.isCell() && runs.size() > 0 ? runs.item(0) : runs;
        return first.size() > 0 && first.has("X", "y", "trial");
    }

    /** Joins the runs, without those that hold no trial, such as the eye movements that start a session. */
    static Recording read(MatNode data, Path file, double givenRate) {
        List<MatNode> cued =
                data.items().stream().filter(run -> run.given("y").isPresent()).toList();
        List<MatNode> runs = cued.isEmpty() ? data.items() : cued;
        double rate = runs.get(0).given("fs").map(MatArrays::rate).orElse(givenRate);
        int channels = runs.get(0).at("X").length(1);
        long total = runs.stream().mapToLong(run -> run.at("X").length(0)).sum();
        Limits.requireRoom(channels, total);
        List<Matrix> signals = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        int start = 0;
        for (MatNode run : runs) {
            Matrix signal = MatArrays.segments(run.at("X"), List.of("sample", "channel"))
                    .get(0);
            if (signal.rows() != channels
                    || run.given("fs").filter(fs -> fs.number() != rate).isPresent()) {
                throw new InputException("'" + run.path()
                        + "' has other channels or another rate than the first run. Read one run, with mat: {struct: "
                        + Setting.quote(run.path()) + "} in the study file.");
            }
            double offset = start / rate;
            events(run, signal.columns(), rate)
                    .forEach(event -> events.add(new Event(event.code(), 0, event.onset() + offset, event.stimulus())));
            signals.add(signal);
            start += signal.columns();
        }
        return new Recording(
                file.toString(),
                runs.get(0).given("channels").map(MatNode::texts).orElseGet(() -> ChannelNames.numbered(channels)),
                rate,
                Recording.Layout.CONTINUOUS,
                List.of(joined(signals, start)),
                events);
    }

    private static Matrix joined(List<Matrix> signals, int samples) {
        Matrix whole = Matrix.zeros(signals.get(0).rows(), samples);
        int start = 0;
        for (Matrix signal : signals) {
            for (int channel = 0; channel < whole.rows(); channel++) {
                System.arraycopy(
                        signal.values(),
                        channel * signal.columns(),
                        whole.values(),
                        channel * samples + start,
                        signal.columns());
            }
            start += signal.columns();
        }
        return whole;
    }

    private static List<Event> events(MatNode run, int samples, double rate) {
        if (run.given("y").isEmpty()) {
            return List.of();
        }
        if (run.at("y").size() == samples) {
            return flashes(run, rate);
        }
        List<Event> events = new ArrayList<>(MatArrays.events(run.at("trial"), run.at("y"), rate));
        run.given("artifacts")
                .ifPresent(flags -> MatArrays.events(run.at("trial"), flags, rate).stream()
                        .filter(flag -> flag.code().equals("1"))
                        .forEach(flag -> events.add(new Event(REJECTED, 0, flag.onset()))));
        events.sort(Comparator.comparingDouble(Event::onset));
        return events;
    }

    /** In a speller, y holds each flash's class for as long as it lasts, and y_stim its row or column. */
    private static List<Event> flashes(MatNode run, double rate) {
        double[] classes = run.at("y").numbers().values();
        double[] stimuli = run.given("y_stim")
                .filter(node -> node.size() == classes.length)
                .map(node -> node.numbers().values())
                .orElseGet(() -> new double[classes.length]);
        return IntStream.range(0, classes.length)
                .filter(i -> classes[i] != 0 && Double.isFinite(classes[i]))
                .filter(i -> i == 0 || classes[i] != classes[i - 1] || stimuli[i] != stimuli[i - 1])
                .mapToObj(i -> new Event(Text.number(classes[i]), 0, i / rate, (int) stimuli[i]))
                .toList();
    }
}
