package org.bcialign.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bcialign.cli.terminal.Description;
import org.bcialign.core.epoch.Preprocessing;
import org.bcialign.core.epoch.Window;
import org.bcialign.core.evaluate.Experiment;
import org.bcialign.core.pipeline.Pipeline;
import org.bcialign.core.signal.Electrodes;
import org.bcialign.core.views.Views;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;

/** The report's pictures of the data, as the JSON that its script draws. */
public final class ReportViews {
    private ReportViews() {}

    public static String json(Experiment experiment, List<Pipeline> pipelines) {
        Preprocessing preprocessing = experiment.cohort().preprocessing();
        Views views = new Views(experiment.cohort());
        Description json = new Description()
                .add("classes", preprocessing.classes())
                .add("channels", preprocessing.channels())
                .add(
                        "places",
                        preprocessing.channels().stream()
                                .map(ReportViews::place)
                                .toList())
                .add(
                        "scatter",
                        scatter(views.scatter(
                                experiment.resolved(pipelines),
                                experiment.design().seed())));
        if (views.hasEveryClass()) {
            Views.Patterns patterns = views.patterns();
            json.add(
                    "patterns",
                    ordered(
                            "method",
                            patterns.method(),
                            "classes",
                            patterns.classes(),
                            "weights",
                            rows(patterns.weights())));
            if (views.hasWaves()) {
                double start =
                        preprocessing.epoching().window().map(Window::start).orElse(0.0);
                List<?> waves = views.waves().stream().map(ReportViews::rows).toList();
                json.add("waves", ordered("start", start, "rate", preprocessing.trialRate(), "classes", waves));
            }
        }
        views.spectra()
                .ifPresent(spectra -> json.add(
                        "spectra",
                        ordered(
                                "frequencies",
                                numbers(spectra.frequencies()),
                                "classes",
                                rows(spectra.decibels()),
                                "lights",
                                preprocessing.paradigm().frequencies())));
        return json.json();
    }

    /** Names and values in turn. Map.of has another order in every process, and so would the page. */
    static Map<Object, Object> ordered(Object... pairs) {
        Map<Object, Object> map = new TreeMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], pairs[i + 1]);
        }
        return map;
    }

    /** To six digits, which is plenty for a picture. */
    static List<Double> numbers(double... values) {
        return Arrays.stream(values)
                .map(value -> {
                    double scale = Math.pow(10, 5 - Math.floor(Math.log10(Math.abs(value))));
                    return Double.isFinite(scale) ? Math.rint(value * scale) / scale : value;
                })
                .boxed()
                .toList();
    }

    private static Object scatter(Views.Scatter scatter) {
        List<List<Integer>> owners = new ArrayList<>();
        for (int subject = 0; subject < scatter.trials().size(); subject++) {
            for (int label : scatter.trials().get(subject).labels()) {
                owners.add(List.of(subject, label));
            }
        }
        return ordered(
                "alignment", scatter.alignment(),
                "subjects", scatter.trials().stream().map(Domain::subject).toList(),
                "owners", owners,
                "before", rows(scatter.before()),
                "after", rows(scatter.after()));
    }

    /** Seen from above with the nose up, the equator at radius 1; empty for an electrode of unknown place. */
    private static List<Double> place(String channel) {
        return Electrodes.position(channel)
                .map(unit -> {
                    double radius = Math.acos(Math.min(1, unit[2])) / (Math.PI / 2);
                    double angle = Math.atan2(unit[1], unit[0]);
                    return numbers(radius * Math.cos(angle), radius * Math.sin(angle));
                })
                .orElse(List.of());
    }

    private static List<List<Double>> rows(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToObj(row -> numbers(matrix.row(row)))
                .toList();
    }
}
