package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bcialign.api.Score;
import org.bcialign.api.Study;
import org.bcialign.testing.Program;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryTest {
    /** Works out every other table from predictions.csv alone. */
    private static final String RECOMPUTE = """
            import collections, csv
            import numpy as np
            from scipy import integrate, stats
            from sklearn import metrics
            def rows(name): return list(csv.DictReader(open(name)))
            def key(row): return tuple(row[k] for k in 'pipeline subject session source labelled repeat'.split())
            def same(ours, theirs): np.testing.assert_allclose(float(ours), theirs, atol=1e-8)
            trials, points = collections.defaultdict(list), collections.defaultdict(list)
            for row in rows('predictions.csv'):
                trials[key(row)].append((row['label'], row['predicted'], float(row['score'])))
            for row in rows('scores.csv'):
                y, guess, score = zip(*trials.pop(key(row)))
                assert int(row['trials']) == len(y) == 120 - int(row['labelled'])
                for name, value in dict(accuracy=metrics.accuracy_score(y, guess),
                                        balanced_accuracy=metrics.balanced_accuracy_score(y, guess),
                                        auc=metrics.roc_auc_score(y, score),
                                        kappa=metrics.cohen_kappa_score(y, guess)).items():
                    same(row[name], value)
                    points[row['pipeline'], name, row['labelled'], row['subject']].append(value)
            assert not trials
            subjects = sorted({point[3] for point in points})
            def per_subject(pipeline, metric, labelled):
                if labelled.isdigit():
                    return np.array([np.mean(points[pipeline, metric, labelled, s]) for s in subjects])
                curve = [per_subject(pipeline, metric, count) for count in ('0', '4', '20')]
                return np.mean(curve, 0) if labelled == 'mean' else integrate.trapezoid(curve, [0, 4, 20], axis=0) / 20
            for row in rows('summary.csv'):
                values = per_subject(row['pipeline'], row['metric'], row['labelled'])
                low, high = stats.ttest_1samp(values, 0).confidence_interval()
                for name, value in dict(mean=values.mean(), sd=values.std(ddof=1), ci_low=low, ci_high=high).items():
                    same(row[name], value)
            tests = rows('comparisons.csv')
            for row in tests:
                a, b = (per_subject(row[side], 'kappa', 'area') for side in ('pipeline', 'baseline'))
                t = stats.ttest_rel(a, b)
                for name, value in dict(difference=np.mean(a - b), t=t.statistic, p_t=t.pvalue, wins=sum(a > b),
                                        p_wilcoxon=stats.wilcoxon(a, b).pvalue).items():
                    same(row[name], value)
            best = min(tests, key=lambda row: float(row['p_t']))
            same(best['p_t_holm'], min(1, len(tests) * float(best['p_t'])))
            print(len(rows('scores.csv')), len(rows('summary.csv')), len(tests))
            """;

    @Test
    void everyTableFollowsFromThePredictionsAndTheApiAgrees(@TempDir Path folder) {
        Path study = Shared.study("bci-iv-2b");
        String[] pipelines = {"ccsp-clda", "ea-ccsp-clda", "ea-csp-lda"};
        Cli.run(
                        "evaluate",
                        study,
                        "--pipeline",
                        List.of(pipelines),
                        "--protocol",
                        "cross-session",
                        "--labelled",
                        "0,4,20",
                        "--seed",
                        5,
                        "--metric",
                        "kappa",
                        "--out",
                        folder)
                .succeeded();
        assertThat(Program.run(folder, Program.PYTHON, "-c", RECOMPUTE)
                        .succeeded()
                        .out())
                .isEqualTo("162 60 3\n");

        List<Map<String, String>> rows = Cli.table(folder.resolve("scores.csv"));
        List<Score> scores = Study.open(study)
                .withNotices(warning -> {})
                .evaluation("cross-session")
                .labelled(0, 4, 20)
                .seed(5)
                .run(pipelines);
        assertThat(scores.stream().mapToDouble(Score::kappa).toArray()).isEqualTo(Cli.numbers(rows, "kappa"));
        assertThat(scores.stream().mapToDouble(Score::labelled).toArray()).isEqualTo(Cli.numbers(rows, "labelled"));
    }
}
