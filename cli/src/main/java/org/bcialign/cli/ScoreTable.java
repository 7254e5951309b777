package org.bcialign.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.util.Text;

/** The results of an experiment, for a terminal. */
final class ScoreTable {
    private ScoreTable() {}

    /** Scores per session; or, when the number of labelled trials varies, one measure's learning curves. */
    static String text(List<Outcome> outcomes, Measure measure) {
        Curves curves = new Curves(outcomes);
        return curves.labelled().size() == 1 ? text(outcomes, false) : curves(curves, outcomes.get(0), measure);
    }

    /** Scores per session, and under each pipeline their mean over the subjects. */
    static String text(List<Outcome> outcomes, boolean meansOnly) {
        Curves curves = new Curves(outcomes);
        TextTable table = new TextTable()
                .add("pipeline", "adapt", "subject", "session", "trials", "accuracy", "balanced", "AUC", "kappa");
        for (List<Outcome> pipeline : grouped(outcomes, Outcome::pipeline)) {
            Outcome first = pipeline.get(0);
            int total = 0;
            for (List<Outcome> session : grouped(pipeline, row -> List.of(row.subject(), row.session()))) {
                Outcome one = session.get(0);
                total += one.metrics().trials();
                if (!meansOnly) {
                    table.add(row(
                            one,
                            List.of(one.subject(), one.session()),
                            one.metrics().trials(),
                            measure -> Curves.average(session, measure)));
                }
            }
            table.add(row(
                    first,
                    List.of("mean", ""),
                    total,
                    measure -> Curves.average(curves.mean(first.pipeline(), measure))));
        }
        return table.toString();
    }

    static String comparisons(List<Comparison> comparisons) {
        TextTable table = new TextTable()
                .add(
                        "pipeline",
                        "against",
                        "gain",
                        "95% interval",
                        "wins",
                        "losses",
                        "t-test",
                        "Wilcoxon",
                        "Lilliefors");
        for (Comparison each : comparisons) {
            Estimate gain = each.difference();
            table.add(
                    each.pipeline(),
                    each.baseline(),
                    shown(each.measure(), gain.mean()),
                    shown(each.measure(), gain.low()) + " to " + shown(each.measure(), gain.high()),
                    Integer.toString(each.wins()),
                    Integer.toString(each.losses()),
                    probability(each.pairedT().holm()),
                    probability(each.wilcoxon().holm()),
                    probability(each.normality()));
        }
        return "Paired by subject, on " + comparisons.get(0).measure()
                + ". The t-test and Wilcoxon p-values have Holm's correction.\n" + table;
    }

    static String percent(double fraction) {
        return Double.isNaN(fraction) ? "-" : Text.rounded(100 * fraction, 1) + "%";
    }

    private static String curves(Curves curves, Outcome any, Measure measure) {
        List<String> header = new ArrayList<>(List.of("pipeline"));
        curves.labelled().forEach(count -> header.add(count.toString()));
        header.addAll(List.of("mean", "area"));
        TextTable table = new TextTable().add(header);
        for (String pipeline : curves.pipelines()) {
            List<double[]> columns = new ArrayList<>();
            curves.labelled().forEach(count -> columns.add(curves.at(pipeline, measure, count)));
            columns.add(curves.mean(pipeline, measure));
            columns.add(curves.area(pipeline, measure));
            List<String> row = new ArrayList<>(List.of(pipeline));
            columns.forEach(column -> row.add(shown(measure, Curves.average(column))));
            table.add(row);
        }
        return "Mean " + measure + " of " + Text.count(curves.subjects().size(), "subject")
                + " by the number of labelled trials (" + any.protocol() + ", " + any.adapt() + ").\n" + table;
    }

    private static List<String> row(Outcome first, List<String> who, int trials, ToDoubleFunction<Measure> value) {
        List<String> row =
                new ArrayList<>(List.of(first.pipeline(), first.adapt().toString()));
        row.addAll(who);
        row.add(Integer.toString(trials));
        for (Measure measure : Measure.values()) {
            row.add(shown(measure, value.applyAsDouble(measure)));
        }
        return row;
    }

    private static String shown(Measure measure, double value) {
        return Double.isNaN(value) || measure == Measure.ACCURACY || measure == Measure.BALANCED_ACCURACY
                ? percent(value)
                : Text.rounded(value, 3);
    }

    private static String probability(double p) {
        return Double.isNaN(p) ? "-" : p < 1e-4 ? "<0.0001" : Text.rounded(p, 4);
    }

    private static Collection<List<Outcome>> grouped(List<Outcome> outcomes, Function<Outcome, Object> key) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
