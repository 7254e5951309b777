package org.bcialign.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bcialign.core.evaluate.Metrics;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.util.Text;

/** Scores per session, with their mean under each pipeline. */
final class ScoreTable {
    private ScoreTable() {}

    /** The header, then the rows. */
    static List<List<String>> rows(List<Outcome> outcomes, boolean meansOnly) {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("pipeline", "adapt", "subject", "session", "trials", "accuracy", "balanced", "AUC")));
        outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::pipeline, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(group -> {
                    if (!meansOnly) {
                        group.forEach(outcome -> rows.add(row(outcome.subject(), outcome.session(), List.of(outcome))));
                    }
                    rows.add(row("mean", "", group));
                });
        return rows;
    }

    static String text(List<Outcome> outcomes, boolean meansOnly) {
        TextTable table = new TextTable();
        rows(outcomes, meansOnly).forEach(table::add);
        return table.toString();
    }

    static String percent(double fraction) {
        return Double.isNaN(fraction) ? "-" : Text.rounded(100 * fraction, 1) + "%";
    }

    private static List<String> row(String subject, String session, List<Outcome> group) {
        double auc = mean(group, Metrics::auc);
        return List.of(
                group.get(0).pipeline(),
                group.get(0).adapt().toString(),
                subject,
                session,
                Integer.toString(group.stream()
                        .mapToInt(outcome -> outcome.metrics().trials())
                        .sum()),
                percent(mean(group, Metrics::accuracy)),
                percent(mean(group, Metrics::balancedAccuracy)),
                Double.isNaN(auc) ? "-" : Text.rounded(auc, 3));
    }

    private static double mean(List<Outcome> group, ToDoubleFunction<Metrics> metric) {
        return group.stream()
                .map(Outcome::metrics)
                .mapToDouble(metric)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
