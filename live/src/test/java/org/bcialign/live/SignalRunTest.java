package org.bcialign.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.spi.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalRunTest {
    private static final double RATE = 128;
    private static final double NOW = 5000;
    private final List<String> warnings = new ArrayList<>();
    private final SignalRun run = new SignalRun(List.of("Cz"), RATE, warnings::add);

    @ParameterizedTest
    @ValueSource(ints = {2, 64})
    void theLengthOfTheFirstBlockMovesNoMarker(int seconds) {
        run.take(block(NOW, seconds), 0, NOW + 0.5);
        assertThat(run.onsetOf(NOW + 10)).isCloseTo(10, within(1e-6));
        assertThat(run.timeOf(10)).isCloseTo(NOW + 10, within(1e-6));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4000, 1.8e9})
    void stampsOfAnotherClockArePlacedByTheirArrival(double offset) {
        run.take(block(NOW + offset, 2), 0, NOW + 2);
        assertThat(run.onsetOf(NOW + 1)).isCloseTo(1, within(0.01));
        assertThat(run.onsetOf(NOW + offset + 1)).isCloseTo(1, within(0.01));
        assertThat(warnings).singleElement().asString().contains("off LSL's clock");
    }

    private static Inlet.Block block(double start, int seconds) {
        int samples = (int) (seconds * RATE);
        return new Inlet.Block(
                Matrix.zeros(1, samples),
                IntStream.range(0, samples).mapToDouble(i -> start + i / RATE).toArray());
    }
}
