package org.bcialign.cli.report;

import static org.bcialign.cli.report.Html.element;
import static org.bcialign.cli.report.Html.folded;
import static org.bcialign.cli.report.Html.table;
import static org.bcialign.cli.report.ReportViews.numbers;
import static org.bcialign.cli.report.ReportViews.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.cli.terminal.Description;
import org.bcialign.cli.terminal.ScoreTable;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.evaluate.Protocol;
import org.bcialign.core.evaluate.SpellingScore;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.util.Text;
import org.bcialign.formats.results.Results;
import org.bcialign.formats.results.RunInfo;
import org.bcialign.spi.Adapt;

/** An evaluation as one self-contained page. The tables are written here, and report.js draws the figures. */
public final class Report {
    private static final String ECHARTS = "/META-INF/resources/_static/echarts/6.0.0/";
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
    private static final int SHORT_TABLE = 30;

    private final Results results;
    private final RunInfo info;
    private final List<Outcome> outcomes;
    private final Curves curves;
    private final Curves chance;
    private final List<Comparison> comparisons;
    private final Measure measure;

    public Report(Results results, Curves curves, List<Comparison> comparisons) {
        this.results = results;
        this.info = results.info();
        this.outcomes = results.outcomes();
        this.curves = curves;
        this.chance = Curves.ofChance(outcomes);
        this.comparisons = comparisons;
        this.measure = info.measure();
    }

    public String html() {
        return "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + element("title", info.study() + ": bcialign report")
                + "\n<style>" + Html.resource("report.css") + "</style></head><body><main>\n"
                + element("h1", info.study()) + element("p", method())
                + "<noscript><p>The figures need JavaScript.</p></noscript>\n"
                + warnings() + summary() + subjects() + spelling() + learningCurves() + comparisons()
                + "<div id=\"views\"></div>\n" + timings() + facts()
                + folded("Figures by Apache ECharts", element("pre", Html.resource(ECHARTS + "NOTICE")), false)
                + "</main>\n" + Html.data("score-data", scores()) + Html.data("view-data", info.views())
                + script(ECHARTS + "dist/echarts.common.min.js") + script("figures.js") + script("scalp.js")
                + script("report.js") + "</body></html>\n";
    }

    private boolean isCurve() {
        return curves.labelled().size() > 1;
    }

    private String method() {
        Outcome any = outcomes.get(0);
        Protocol protocol = Protocol.named(any.protocol());
        int repeats = outcomes.stream().mapToInt(Outcome::repeat).max().orElseThrow() + 1;
        String sources = switch (protocol) {
            case CROSS_SESSION -> "the same subject's other sessions";
            case ONE_TO_ONE -> "one other subject at a time";
            default -> "the other subjects";
        };
        String reference = protocol == Protocol.ONLINE_FROZEN
                ? "its labelled trials alone"
                : any.adapt() == Adapt.CAUSAL ? "its trials so far" : "all of its trials";
        String counts = curves.labelled().stream()
                .map(Object::toString)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (\\d+)$", " or $1");
        return "Protocol: " + protocol + ", " + any.adapt() + ". Each session of "
                + Text.count(curves.subjects().size(), "subject") + " was decoded by a model of " + sources
                + (info.facts().containsKey(RunFacts.OTHER_SOURCES) ? " of another study" : "")
                + ". Where a pipeline aligns, the session's reference comes from " + reference + ". "
                + (counts.equals("0")
                        ? "None of its labels was used."
                        : "The fit was also given " + counts + " of its labelled trials, in "
                                + Text.count(repeats, "draw")
                                + ". Those were not scored, and were the same for every pipeline.")
                + " Where a subject has several scores, as from several sessions, those are averaged first.";
    }

    private String warnings() {
        List<String> warnings = results.warnings();
        return section(
                "Data warnings",
                warnings.isEmpty()
                        ? element("p", "None.")
                        : folded(
                                Text.count(warnings.size(), "warning"),
                                "<ul class=\"warnings\">" + Html.elements("li", warnings) + "</ul>",
                                warnings.size() <= 8));
    }

    private String summary() {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("pipeline", "accuracy", "balanced accuracy", "AUC", "kappa", "95% interval of " + name())));
        for (String pipeline : curves.pipelines()) {
            List<String> row = new ArrayList<>(List.of(pipeline));
            for (Measure each : Measure.values()) {
                Estimate all = Estimate.of(curves.area(pipeline, each));
                row.add(ScoreTable.shown(each, all.mean())
                        + (all.subjects() < 2 ? "" : " ± " + ScoreTable.shown(each, all.sd())));
            }
            row.add(ScoreTable.interval(measure, possible(curves.area(pipeline, measure))));
            rows.add(row);
        }
        return section(
                "Summary",
                element(
                                "p",
                                "Mean ± standard deviation over the subjects. Intervals come from Student's t, within the score's range."
                                        + areaNote())
                        + table(rows));
    }

    private String subjects() {
        List<List<String>> rows = new ArrayList<>(List.of(row("pipeline", curves.subjects())));
        double[] levels = levels();
        for (String pipeline : curves.pipelines()) {
            double[] scores = curves.area(pipeline, measure);
            rows.add(row(
                    pipeline,
                    IntStream.range(0, scores.length)
                            .mapToObj(i -> ScoreTable.shown(measure, scores[i])
                                    + (ChanceLevel.explains(scores[i], levels[i]) ? " *" : ""))
                            .toList()));
        }
        rows.add(row(
                "chance level",
                Arrays.stream(levels)
                        .mapToObj(level -> ScoreTable.shown(measure, level))
                        .toList()));
        return section(
                "Scores per subject",
                element(
                                "p",
                                "A decoder that knows nothing passes the chance level one time in twenty. A hollow mark, or a * in the table, is a score that does not pass it.")
                        + figure("subjects")
                        + folded("As a table", table(rows), isShort(rows)));
    }

    /** Every pipeline is scored on the same trials. */
    private double[] levels() {
        return chance.area(curves.pipelines().get(0), measure);
    }

    private String spelling() {
        List<List<String>> rows = ScoreTable.spellingRows(outcomes);
        return rows.size() == 1
                ? ""
                : section(
                        "Spelling",
                        element(
                                        "p",
                                        "Each session was spelt causally and with no label, from the first sequences of each letter. A letter is right as first decided, or once corrected by what the speller learnt later. Bits per minute follow Wolpaw's formula, with no pause between letters.")
                                + figure("spelling")
                                + folded("As a table", table(rows), isShort(rows)));
    }

    private String learningCurves() {
        if (!isCurve()) {
            return "";
        }
        List<List<String>> rows = ScoreTable.curveRows(outcomes, measure);
        return section(
                "Learning curves",
                element(
                                "p",
                                "Mean " + name()
                                        + " by the number of labelled trials, with its 95% confidence interval over the subjects (Student's t).")
                        + figure("curves")
                        + folded("As a table", table(rows), isShort(rows)));
    }

    private String comparisons() {
        if (comparisons.isEmpty()) {
            return "";
        }
        List<List<String>> rows = ScoreTable.comparisonRows(comparisons);
        return section(
                "Paired comparisons",
                element(
                                "p",
                                "Two-sided tests on each subject's " + name() + "." + areaNote()
                                        + " The t-test and Wilcoxon p-values have Holm's correction for "
                                        + Text.count(comparisons.size(), "comparison")
                                        + ". Where Lilliefors's p is small, the differences are not normal, so prefer Wilcoxon's.")
                        + folded("As a table", table(rows), isShort(rows))
                        + figure("pairs"));
    }

    private String timings() {
        Map<String, List<Outcome>> byPipeline = outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::pipeline, LinkedHashMap::new, Collectors.toList()));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("pipeline", "median (ms)", "fastest", "slowest")));
        byPipeline.forEach((pipeline, own) -> {
            double[] times = own.stream()
                    .mapToDouble(outcome -> 1000 * outcome.seconds())
                    .sorted()
                    .toArray();
            rows.add(List.of(
                    pipeline,
                    Text.rounded(Statistics.median(times), 1),
                    Text.rounded(times[0], 1),
                    Text.rounded(times[times.length - 1], 1)));
        });
        return section(
                "Timings",
                element(
                                "p",
                                "Wall time to align one session, fit and decode it. A stage that pipelines share counts for each."
                                        + " Reading and aligning the sources are left out; other threads and Java's warm-up are not.")
                        + table(rows));
    }

    private String facts() {
        return section(
                "To repeat this run",
                info.facts().entrySet().stream()
                        .map(fact -> folded(
                                fact.getKey(),
                                element("pre", fact.getValue()),
                                fact.getValue().lines().count() < 16))
                        .collect(Collectors.joining()));
    }

    private String scores() {
        List<String> names = curves.pipelines();
        return new Description()
                .add("measure", name())
                .add("percent", ScoreTable.isPercent(measure) ? 1 : 0)
                .add("subjects", curves.subjects())
                .add("labelled", curves.labelled())
                .add("chance", numbers(levels()))
                .add(
                        "chanceCurve",
                        numbers(curves.labelled().stream()
                                .mapToDouble(count -> Curves.average(chance.at(names.get(0), measure, count)))
                                .toArray()))
                .add("pipelines", names.stream().map(this::scoresOf).toList())
                .add(
                        "pairs",
                        comparisons.stream()
                                .map(each -> List.of(names.indexOf(each.pipeline()), names.indexOf(each.baseline())))
                                .toList())
                .json();
    }

    private Object scoresOf(String pipeline) {
        return ordered(
                "name",
                pipeline,
                "scores",
                numbers(curves.area(pipeline, measure)),
                "spelling",
                SpellingScore.overall(outcomes).stream()
                        .filter(row ->
                                row.pipeline().equals(pipeline) && !row.score().stopsEarly())
                        .map(row -> numbers(
                                row.score().stop(),
                                100 * row.score().right(),
                                row.score().bitsPerMinute()))
                        .toList(),
                "curve",
                curves.labelled().stream()
                        .map(count -> possible(curves.at(pipeline, measure, count)))
                        .map(all -> numbers(all.mean(), all.low(), all.high()))
                        .toList());
    }

    /** With few subjects a t interval reaches past what a score can be. */
    private Estimate possible(double[] scores) {
        Estimate all = Estimate.of(scores);
        double lowest = measure == Measure.KAPPA ? -1 : 0;
        return new Estimate(all.subjects(), all.mean(), all.sd(), Math.max(lowest, all.low()), Math.min(1, all.high()));
    }

    private String name() {
        return ScoreTable.name(measure);
    }

    private String areaNote() {
        return isCurve() ? " A subject's score is the area under their learning curve, over its width." : "";
    }

    private static boolean isShort(List<List<String>> rows) {
        return rows.size() <= SHORT_TABLE && rows.get(0).size() <= SHORT_TABLE / 2;
    }

    private static List<String> row(String first, List<String> others) {
        List<String> row = new ArrayList<>(List.of(first));
        row.addAll(others);
        return row;
    }

    private static String section(String title, String html) {
        return "<section>" + element("h2", title) + html + "</section>\n";
    }

    private static String figure(String id) {
        return "<div id=\"" + id + "\"></div>\n";
    }

    private static String script(String resource) {
        return "<script>" + Html.resource(resource) + "</script>\n";
    }
}
