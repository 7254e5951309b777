package org.bcialign.deep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bcialign.api.Decision;
import org.bcialign.api.Model;
import org.bcialign.spi.Adapt;
import org.bcialign.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks in each released format must open for ever. They are of simulated subjects. */
class StoredModelsTest {
    private static final Path FORMAT_1 = Shared.root().resolve("cli/src/test/stored/format-1");

    @ParameterizedTest
    @ValueSource(strings = {"ea-eegnet.model", "ea-shallowcnn.model"})
    void aNetworkPredictsAsWhenItWasWritten(String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(FORMAT_1.resolve("scores.csv")).stream()
                .map(line -> List.of(line.split(",")))
                .toList();
        int column = rows.get(0).indexOf(name);
        double[] stored = rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
        List<Decision> decisions = Model.load(FORMAT_1.resolve("deep").resolve(name))
                .predict(List.of(FORMAT_1.resolve("motor-imagery/sim3.edf")), Adapt.OFFLINE);
        assertThat(decisions.stream().mapToDouble(Decision::score).toArray()).containsExactly(stored, within(1e-6));
    }
}
