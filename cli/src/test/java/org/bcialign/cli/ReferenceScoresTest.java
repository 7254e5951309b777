package org.bcialign.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bcialign.testing.Shared;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceScoresTest {
    /** The reference has four decimals. */
    private static final double ROUNDING = 5e-5;

    @ParameterizedTest
    @ValueSource(strings = {"physionet-hands", "physionet-fists-feet", "bci-iv-2b", "gtec-p300"})
    void everyRowIsWithinOneTrialOfPyRiemann(String study, @TempDir Path out) {
        List<Map<String, String>> expected = Cli.table(Shared.path("reference/" + study + ".csv"));
        Cli.run("evaluate", Shared.study(study), "--out", out, "--pipeline", Cli.column(expected, "pipeline"))
                .succeeded();
        List<Map<String, String>> actual = Cli.table(out.resolve("scores.csv"));
        for (String name : List.of("pipeline", "subject", "session", "trials")) {
            assertThat(Cli.column(actual, name)).isEqualTo(Cli.column(expected, name));
        }
        for (int i = 0; i < expected.size(); i++) {
            // pyRiemann's mean did not converge in these rows.
            if (study.startsWith("physionet")
                    && Set.of("mdm", "ts-lr").contains(expected.get(i).get("pipeline"))) {
                continue;
            }
            double trials = Cli.numbers(expected, "trials")[i];
            double rarest = study.equals("gtec-p300") ? 150 : Math.floor(trials / 2) - 1;
            Map<String, Double> tolerances = Map.of(
                    "accuracy", 1 / trials + ROUNDING, "balanced_accuracy", 0.5 / rarest + ROUNDING, "auc", 0.005);
            for (Map.Entry<String, Double> metric : tolerances.entrySet()) {
                assertThat(Cli.numbers(actual, metric.getKey())[i])
                        .as(metric.getKey() + " of " + expected.get(i))
                        .isCloseTo(Cli.numbers(expected, metric.getKey())[i], within(metric.getValue()));
            }
        }
    }
}
