package org.bcialign.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.core.signal.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On simulated stamps of 20 s at 250 Hz. */
class TimestampsTest {
    private static final double RATE = 250;
    private static final int SAMPLES = 5000;
    private static final double START = 1.7e9;

    @ParameterizedTest
    @CsvSource({"1, 0", "12, 0", "50, 1e-5", "60, 3e-4", "120, 1e-5", "250, 0", "500, 1e-4"})
    void burstsOfAnySizeGiveTheRateAndTheEventsAndNoGap(int burst, double spacing) {
        Timestamps stamps = new Timestamps(stamps(burst, spacing, sample -> 0));
        assertThat(stamps.nominalRate()).isEqualTo(RATE);
        assertThat(stamps.joints()).isEmpty();
        for (int sample : new int[] {3, 1234, 4990}) {
            assertThat(sampleAt(stamps, sample / RATE)).isCloseTo(sample, within(1.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4", "50, 0.4", "120, 0.6", "120, 3600", "50, -30"})
    void aLossIsAGapAndMovesNoEvent(int burst, double seconds) {
        Timestamps stamps = new Timestamps(stamps(burst, 1e-5, sample -> sample < 2400 ? 0 : seconds));
        assertThat(stamps.nominalRate()).isEqualTo(RATE);
        assertThat(stamps.joints()).containsExactly(2400);
        assertThat(sampleAt(stamps, 1000 / RATE)).isCloseTo(1000, within(1.0));
        if (seconds > 0) {
            assertThat(sampleAt(stamps, 4000 / RATE + seconds)).isCloseTo(4000, within(1.0));
            assertThat(sampleAt(stamps, 2400 / RATE + seconds / 2)).isEqualTo(2400);
        }
    }

    @Test
    void aStallThatIsMadeUpForIsNoGap() {
        double[] times = stamps(10, 1e-5, sample -> 0);
        Arrays.fill(times, 2000, 2750, times[2749]);
        Timestamps stamps = new Timestamps(times);
        assertThat(stamps.joints()).isEmpty();
        assertThat(sampleAt(stamps, 2300 / RATE)).isCloseTo(2300, within(1.0));
    }

    @Test
    void shortTrialsBetweenPausesAreNoBursts() {
        Timestamps stamps = new Timestamps(stamps(1, 0, sample -> 2 * Math.floor(sample / 125.0)));
        assertThat(stamps.nominalRate()).isEqualTo(RATE);
        assertThat(stamps.joints()).hasSize(39);
    }

    @Test
    void countedTimesShowOneMissingSample() {
        double[] times = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> 900 + (i < 700 ? i : i + 1) / RATE)
                .toArray();
        assertThat(new Timestamps(times).joints()).containsExactly(700);
    }

    @ParameterizedTest
    @CsvSource({"1, 256", "2, 256", "1, 129", "1, 1000000"})
    void aCounterShowsALossThatTheStampsHide(int step, int cycle) {
        SampleCounter counter = SampleCounter.of(IntStream.range(0, SAMPLES)
                .mapToDouble(i -> step * (i < 1111 ? i : i + 2) % cycle)
                .toArray());
        assertThat(new Timestamps(stamps(120, 1e-5, sample -> 0), counter).joints())
                .containsExactly(1111);
    }

    @Test
    void aColumnThatDoesNotCountIsNoCounter() {
        assertThat(SampleCounter.of(new Random(1)
                                .ints(SAMPLES, 0, 3)
                                .asDoubleStream()
                                .toArray())
                        .jumps())
                .isEmpty();
    }

    @Test
    void aStatedRateGivesWayOnlyWhereTheTimesRuleItOut() {
        Timestamps stamps = new Timestamps(stamps(120, 1e-5, sample -> 0));
        List<String> warnings = new ArrayList<>();
        assertThat(stamps.rateGiven(251, warnings::add)).isEqualTo(251);
        assertThat(stamps.rateGiven(500, warnings::add)).isEqualTo(RATE);
        assertThat(warnings).singleElement().asString().contains("states 500 Hz");
    }

    private static double sampleAt(Timestamps stamps, double seconds) {
        return stamps.place(new Event("cue", 0, START + seconds), RATE).onset() * RATE;
    }

    /** The last sample of a burst has its true time, to 1 ms, and the others come just before it. */
    private static double[] stamps(int burst, double spacing, IntToDoubleFunction delay) {
        double[] jitter = new Random(1).doubles(SAMPLES, 0, 1e-3).toArray();
        return IntStream.range(0, SAMPLES)
                .mapToDouble(i -> {
                    int last = Math.min(SAMPLES, (i / burst + 1) * burst) - 1;
                    return START + last / RATE + jitter[last] - (last - i) * spacing + delay.applyAsDouble(i);
                })
                .toArray();
    }
}
