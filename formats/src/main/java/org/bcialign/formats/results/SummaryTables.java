package org.bcialign.formats.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bcialign.core.evaluate.ChanceLevel;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.core.evaluate.SpellingScore;
import org.bcialign.formats.io.Outputs;

/** The columns of summary.csv, spelling.csv and comparisons.csv. New columns go at the end. */
public final class SummaryTables {
    private SummaryTables() {}

    /** Means over subjects: at each number of labelled trials and, if there are several, of the whole curve. */
    public static Outputs.Content summary(Curves curves, Curves chance) {
        List<List<Object>> rows = new ArrayList<>();
        for (String pipeline : curves.pipelines()) {
            for (Measure measure : Measure.values()) {
                Map<Object, double[]> levels = points(chance, pipeline, measure);
                points(curves, pipeline, measure).forEach((labelled, values) -> {
                    Estimate all = Estimate.of(values);
                    double[] level = levels.get(labelled);
                    double typical = Curves.average(level);
                    long atChance = IntStream.range(0, values.length)
                            .filter(i -> ChanceLevel.explains(values[i], level[i]))
                            .count();
                    rows.add(List.of(
                            pipeline,
                            measure,
                            labelled,
                            all.subjects(),
                            all.mean(),
                            all.sd(),
                            all.low(),
                            all.high(),
                            typical,
                            Double.isNaN(typical) ? "" : atChance));
                });
            }
        }
        return Csv.table(
                columns("pipeline,metric,labelled,subjects,mean,sd,ci_low,ci_high,chance,subjects_at_chance"),
                rows.stream());
    }

    /** Each subject's letters. A row has either a number of sequences or the confidence that stopped early. */
    public static Outputs.Content spelling(List<SpellingScore.Row> rows) {
        return Csv.table(
                columns(
                        "pipeline,subject,sequences,confidence,letters,right,right_corrected,mean_sequences,bits_per_minute,auc"),
                rows.stream().map(row -> {
                    SpellingScore score = row.score();
                    return List.of(
                            row.pipeline(),
                            row.subject(),
                            score.stopsEarly() ? "" : (int) score.stop(),
                            score.stopsEarly() ? score.stop() : "",
                            score.letters(),
                            score.right(),
                            score.corrected(),
                            score.sequences(),
                            score.bitsPerMinute(),
                            score.auc());
                }));
    }

    public static Outputs.Content comparisons(List<Comparison> comparisons) {
        return Csv.table(
                columns("pipeline,baseline,metric,subjects,difference,ci_low,ci_high,wins,losses,"
                        + "t,p_t,p_t_holm,p_wilcoxon,p_wilcoxon_holm,p_lilliefors"),
                comparisons.stream()
                        .map(each -> List.of(
                                each.pipeline(),
                                each.baseline(),
                                each.measure(),
                                each.difference().subjects(),
                                each.difference().mean(),
                                each.difference().low(),
                                each.difference().high(),
                                each.wins(),
                                each.losses(),
                                each.t(),
                                each.pairedT().alone(),
                                each.pairedT().holm(),
                                each.wilcoxon().alone(),
                                each.wilcoxon().holm(),
                                each.normality())));
    }

    private static Map<Object, double[]> points(Curves curves, String pipeline, Measure measure) {
        Map<Object, double[]> scores = new LinkedHashMap<>();
        curves.labelled().forEach(count -> scores.put(count, curves.at(pipeline, measure, count)));
        if (scores.size() > 1) {
            scores.put("mean", curves.mean(pipeline, measure));
            scores.put("area", curves.area(pipeline, measure));
        }
        return scores;
    }

    private static List<String> columns(String header) {
        return List.of(header.split(","));
    }
}
