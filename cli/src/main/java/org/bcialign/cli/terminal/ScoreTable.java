package org.bcialign.cli.terminal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.SpellingScore;
import org.bcialign.core.util.Text;

/** The results of an experiment, for a terminal. */
public final class ScoreTable {
    private ScoreTable() {}

    /** Scores per session, or one measure's learning curves if there are any; then the tests against a baseline. */
    public static String text(List<Outcome> outcomes, Measure measure, Optional<String> baseline) {
        Curves curves = new Curves(outcomes);
        Outcome any = outcomes.get(0);
        String setting = " (" + any.protocol() + ", " + any.adapt() + ").\n";
        String scores;
        if (curves.labelled().size() > 1) {
            scores = "Mean " + measure + " of " + Text.count(curves.subjects().size(), "subject")
                    + " by the number of labelled trials" + setting + lined(curveRows(outcomes, measure));
        } else {
            scores = (any.labelled() == 0 ? "" : "With " + Text.count(any.labelled(), "labelled trial") + setting)
                    + sessions(outcomes, false, Optional.of(measure));
        }
        List<List<String>> spelling = spellingRows(outcomes);
        if (spelling.size() > 1) {
            scores += "\n\nLetters, spelt causally and with no label. Means over the subjects.\n" + lined(spelling);
        }
        return baseline.isEmpty() || curves.pipelines().size() < 2
                ? scores
                : scores + "\n\nPaired by subject, on " + measure
                        + ". The t-test and Wilcoxon p-values have Holm's correction.\n"
                        + lined(comparisonRows(Comparison.all(curves, measure, baseline)));
    }

    /** Scores per session, and under each pipeline their mean over the subjects. */
    public static String text(List<Outcome> outcomes, boolean meansOnly) {
        return sessions(outcomes, meansOnly, Optional.empty());
    }

    private static String sessions(List<Outcome> outcomes, boolean meansOnly, Optional<Measure> againstChance) {
        Curves curves = new Curves(outcomes);
        Curves chance = Curves.ofChance(outcomes);
        List<String> header = new ArrayList<>(
                List.of("pipeline", "adapt", "subject", "session", "trials", "accuracy", "balanced", "AUC", "kappa"));
        againstChance.ifPresent(measure -> header.add("chance " + name(measure)));
        TextTable table = new TextTable().add(header);
        for (List<Outcome> pipeline : grouped(outcomes, Outcome::pipeline)) {
            Outcome first = pipeline.get(0);
            int total = 0;
            for (List<Outcome> session : grouped(pipeline, row -> List.of(row.subject(), row.session()))) {
                Outcome one = session.get(0);
                total += one.metrics().trials();
                if (!meansOnly) {
                    List<String> row = row(
                            one,
                            List.of(one.subject(), one.session()),
                            one.metrics().trials(),
                            measure -> Curves.average(session, measure));
                    againstChance.ifPresent(measure -> row.add(
                            against(measure, Curves.average(session, measure), Curves.chance(session, measure))));
                    table.add(row);
                }
            }
            List<String> mean = row(
                    first,
                    List.of("mean", ""),
                    total,
                    measure -> Curves.average(curves.mean(first.pipeline(), measure)));
            againstChance.ifPresent(measure ->
                    mean.add(shown(measure, Curves.average(chance.mean(first.pipeline(), measure)))));
            table.add(mean);
        }
        return table.toString();
    }

    /** The header, then the rows. */
    public static List<List<String>> comparisonRows(List<Comparison> comparisons) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "pipeline", "against", "gain", "95% interval", "wins", "losses", "t-test", "Wilcoxon", "Lilliefors")));
        for (Comparison each : comparisons) {
            rows.add(List.of(
                    each.pipeline(),
                    each.baseline(),
                    shown(each.measure(), each.difference().mean()),
                    interval(each.measure(), each.difference()),
                    Integer.toString(each.wins()),
                    Integer.toString(each.losses()),
                    probability(each.pairedT().holm()),
                    probability(each.wilcoxon().holm()),
                    probability(each.normality())));
        }
        return rows;
    }

    /** The header, then the rows. */
    public static List<List<String>> curveRows(List<Outcome> outcomes, Measure measure) {
        Curves curves = new Curves(outcomes);
        List<String> header = new ArrayList<>(List.of("pipeline"));
        curves.labelled().forEach(count -> header.add(count.toString()));
        header.addAll(List.of("mean", "area"));
        List<List<String>> rows = new ArrayList<>(List.of(header));
        curves.pipelines().forEach(pipeline -> rows.add(curveRow(pipeline, curves, pipeline, measure)));
        rows.add(curveRow(
                "(chance level)", Curves.ofChance(outcomes), curves.pipelines().get(0), measure));
        return rows;
    }

    /** The header, then the rows, of which there are none unless the study is of a speller. */
    public static List<List<String>> spellingRows(List<Outcome> outcomes) {
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("pipeline", "sequences", "used", "right", "corrected", "bits/min", "AUC")));
        for (SpellingScore.Row row : SpellingScore.overall(outcomes)) {
            SpellingScore score = row.score();
            rows.add(List.of(
                    row.pipeline(),
                    score.stopName(),
                    tenths(score.sequences()),
                    percent(score.right()),
                    percent(score.corrected()),
                    tenths(score.bitsPerMinute()),
                    shown(Measure.AUC, score.auc())));
        }
        return rows;
    }

    public static String name(Measure measure) {
        return measure == Measure.AUC ? "AUC" : measure.toString().replace('_', ' ');
    }

    public static String percent(double fraction) {
        return Double.isNaN(fraction) ? "-" : Text.rounded(100 * fraction, 1) + "%";
    }

    public static boolean isPercent(Measure measure) {
        return measure == Measure.ACCURACY || measure == Measure.BALANCED_ACCURACY;
    }

    public static String shown(Measure measure, double value) {
        return Double.isNaN(value) || isPercent(measure) ? percent(value) : Text.rounded(value, 3);
    }

    public static String interval(Measure measure, Estimate estimate) {
        return estimate.subjects() < 2
                ? "-"
                : shown(measure, estimate.low()) + " to " + shown(measure, estimate.high());
    }

    private static String against(Measure measure, double score, double level) {
        return shown(measure, level) + (ChanceLevel.explains(score, level) ? " not passed" : "");
    }

    private static String tenths(double value) {
        return Double.isNaN(value) ? "-" : Text.rounded(value, 1);
    }

    private static List<String> curveRow(String heading, Curves curves, String pipeline, Measure measure) {
        List<double[]> columns = new ArrayList<>();
        curves.labelled().forEach(count -> columns.add(curves.at(pipeline, measure, count)));
        columns.add(curves.mean(pipeline, measure));
        columns.add(curves.area(pipeline, measure));
        List<String> row = new ArrayList<>(List.of(heading));
        columns.forEach(column -> row.add(shown(measure, Curves.average(column))));
        return row;
    }

    private static String lined(List<List<String>> rows) {
        TextTable table = new TextTable();
        rows.forEach(table::add);
        return table.toString();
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

    private static String probability(double p) {
        return Double.isNaN(p) ? "-" : p < 1e-4 ? "<0.0001" : Text.rounded(p, 4);
    }

    private static Collection<List<Outcome>> grouped(List<Outcome> outcomes, Function<Outcome, Object> key) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
