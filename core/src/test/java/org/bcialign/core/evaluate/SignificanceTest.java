package org.bcialign.core.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bcialign.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignificanceTest {
    /** With ties, the exact Wilcoxon test is SciPy's permutation test over every pattern of signs. */
    private static final String SCIPY = """
            import sys
            import numpy as np
            from scipy import stats
            for d in map(np.array, eval(sys.argv[1])):
                moved = d[d != 0]
                if len(moved) > 50:
                    wilcoxon = stats.wilcoxon(moved, method='approx', correction=True).pvalue
                elif len(set(abs(moved))) == len(moved):
                    wilcoxon = stats.wilcoxon(moved, method='exact').pvalue
                else:
                    ranks = np.sign(moved) * stats.rankdata(abs(moved))
                    wilcoxon = stats.permutation_test([ranks], np.sum, permutation_type='samples',
                                                      n_resamples=np.inf).pvalue
                normal = stats.goodness_of_fit(stats.norm, d, statistic='ks', n_mc_samples=9999, random_state=1)
                t = stats.ttest_1samp(d, 0)
                print(t.statistic, t.pvalue, *t.confidence_interval(), wilcoxon, normal.pvalue)
            """;

    @Test
    void theTestsMatchScipy(@TempDir Path folder) {
        Random random = new Random(3);
        List<double[]> samples = List.of(
                DoubleStream.generate(random::nextGaussian)
                        .limit(9)
                        .map(x -> x + 0.8)
                        .toArray(),
                DoubleStream.generate(random::nextGaussian)
                        .limit(24)
                        .map(x -> Math.exp(x) - 1.5)
                        .toArray(),
                new double[] {2, 0, -1, 2, 3, 1, 1, 0, 5, -2, 2},
                DoubleStream.generate(random::nextGaussian)
                        .limit(70)
                        .map(x -> Math.rint(4 * x + 1))
                        .toArray(),
                DoubleStream.generate(random::nextGaussian)
                        .limit(60)
                        .map(x -> x - 0.4)
                        .toArray());
        List<String> lines = Program.run(
                        folder,
                        Program.PYTHON,
                        "-c",
                        SCIPY,
                        samples.stream().map(Arrays::toString).toList())
                .succeeded()
                .out()
                .lines()
                .toList();
        for (int i = 0; i < samples.size(); i++) {
            double[] sample = samples.get(i);
            double[] scipy = Stream.of(lines.get(i).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(Significance.t(sample)).isCloseTo(scipy[0], within(1e-10));
            assertThat(Significance.pairedT(sample)).isCloseTo(scipy[1], within(1e-10));
            assertThat(Estimate.of(sample).low()).isCloseTo(scipy[2], within(1e-7));
            assertThat(Estimate.of(sample).high()).isCloseTo(scipy[3], within(1e-7));
            assertThat(Significance.wilcoxon(sample)).as("sample %s", i).isCloseTo(scipy[4], withinPercentage(1e-7));
            // Both sides simulate: four standard errors of the difference.
            double error = Math.sqrt(2 * scipy[5] * (1 - scipy[5]) / 9999);
            assertThat(Significance.lilliefors(sample)).isCloseTo(scipy[5], within(4 * error));
        }
    }

    @Test
    void holmStepsDownAndNeverFalls() {
        assertThat(Significance.holm(0.04, 0.01, Double.NaN, 0.03, 0.6, 0.7))
                .usingComparatorWithPrecision(1e-15)
                .containsExactly(0.12, 0.05, Double.NaN, 0.12, 1, 1);
    }

    @Test
    void whatCannotBeTestedIsNotANumber() {
        for (double[] sample : List.of(new double[0], new double[] {0, 0, 0, 0})) {
            assertThat(List.of(
                            Significance.pairedT(sample),
                            Significance.wilcoxon(sample),
                            Significance.lilliefors(sample)))
                    .allMatch(p -> p.isNaN());
        }
        assertThat(Significance.pairedT(0.1)).isNaN();
        assertThat(Estimate.of(0.7, Double.NaN)).isEqualTo(new Estimate(1, 0.7, Double.NaN, Double.NaN, Double.NaN));
    }
}
