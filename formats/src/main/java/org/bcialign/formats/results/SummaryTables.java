package org.bcialign.formats.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bcialign.core.evaluate.Comparison;
import org.bcialign.core.evaluate.Curves;
import org.bcialign.core.evaluate.Estimate;
import org.bcialign.core.evaluate.Measure;
import org.bcialign.formats.io.Outputs;

/** The columns of summary.csv and comparisons.csv. New columns go at the end. */
public final class SummaryTables {
    private SummaryTables() {}

    /** Means over subjects: at each number of labelled trials and, if there are several, of the whole curve. */
    public static Outputs.Content summary(Curves curves) {
        List<List<Object>> rows = new ArrayList<>();
        for (String pipeline : curves.pipelines()) {
            for (Measure measure : Measure.values()) {
                Map<Object, double[]> scores = new LinkedHashMap<>();
                curves.labelled().forEach(count -> scores.put(count, curves.at(pipeline, measure, count)));
                if (scores.size() > 1) {
                    scores.put("mean", curves.mean(pipeline, measure));
                    scores.put("area", curves.area(pipeline, measure));
                }
                scores.forEach((labelled, values) -> {
                    Estimate all = Estimate.of(values);
                    rows.add(List.of(
                            pipeline, measure, labelled, all.subjects(), all.mean(), all.sd(), all.low(), all.high()));
                });
            }
        }
        return Csv.table(columns("pipeline,metric,labelled,subjects,mean,sd,ci_low,ci_high"), rows.stream());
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

    private static List<String> columns(String header) {
        return List.of(header.split(","));
    }
}
