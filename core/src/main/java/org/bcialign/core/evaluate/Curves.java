package org.bcialign.core.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Each subject's learning curve under each pipeline. A subject's sessions, sources and repeats are averaged first, since
 * they are not independent. Every array has one value per subject, NaN where there is none.
 */
public final class Curves {
    private record Point(String pipeline, String subject, int labelled) {}

    private final List<String> pipelines;
    private final List<String> subjects;
    private final List<Integer> labelled;
    private final Map<Point, List<Outcome>> points;
    private final ToDoubleBiFunction<List<Outcome>, Measure> value;

    public Curves(List<Outcome> outcomes) {
        this(outcomes, Curves::average);
    }

    /** The same curves, of the level that chance passes one time in twenty in place of each score. */
    public static Curves ofChance(List<Outcome> outcomes) {
        return new Curves(outcomes, Curves::chance);
    }

    private Curves(List<Outcome> outcomes, ToDoubleBiFunction<List<Outcome>, Measure> value) {
        this.value = value;
        pipelines = outcomes.stream().map(Outcome::pipeline).distinct().toList();
        subjects = outcomes.stream().map(Outcome::subject).distinct().toList();
        labelled = outcomes.stream().map(Outcome::labelled).distinct().sorted().toList();
        points = outcomes.stream()
                .collect(Collectors.groupingBy(row -> new Point(row.pipeline(), row.subject(), row.labelled())));
    }

    /** The mean of the values that there are. */
    public static double average(double... values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    public static double average(List<Outcome> outcomes, Measure measure) {
        return average(
                outcomes.stream().map(Outcome::metrics).mapToDouble(measure::of).toArray());
    }

    /** For one subject's outcomes. Sources and repeats score the same trials again, so each session counts once. */
    public static double chance(List<Outcome> outcomes, Measure measure) {
        Map<String, ChanceLevel> sessions = new LinkedHashMap<>();
        outcomes.forEach(
                row -> sessions.putIfAbsent(row.session(), row.metrics().chance()));
        return ChanceLevel.of(List.copyOf(sessions.values()), measure);
    }

    public List<String> pipelines() {
        return pipelines;
    }

    public List<String> subjects() {
        return subjects;
    }

    public List<Integer> labelled() {
        return labelled;
    }

    public double[] at(String pipeline, Measure measure, int count) {
        return subjects.stream()
                .mapToDouble(subject -> point(pipeline, subject, count, measure))
                .toArray();
    }

    /** The mean over the numbers of labelled trials. */
    public double[] mean(String pipeline, Measure measure) {
        return summarised(pipeline, measure, curve -> Arrays.stream(curve).sum() / curve.length);
    }

    /** The area under the curve by trapezoids, over its width: so a flat curve, or a single point, gives its height. */
    public double[] area(String pipeline, Measure measure) {
        return summarised(pipeline, measure, curve -> {
            double area = 0;
            for (int i = 1; i < curve.length; i++) {
                area += (labelled.get(i) - labelled.get(i - 1)) * (curve[i] + curve[i - 1]) / 2;
            }
            return curve.length == 1 ? curve[0] : area / (labelled.get(curve.length - 1) - labelled.get(0));
        });
    }

    private double[] summarised(String pipeline, Measure measure, ToDoubleFunction<double[]> summary) {
        return subjects.stream()
                .map(subject -> labelled.stream()
                        .mapToDouble(count -> point(pipeline, subject, count, measure))
                        .toArray())
                .mapToDouble(summary)
                .toArray();
    }

    private double point(String pipeline, String subject, int count, Measure measure) {
        return value.applyAsDouble(points.getOrDefault(new Point(pipeline, subject, count), List.of()), measure);
    }
}
