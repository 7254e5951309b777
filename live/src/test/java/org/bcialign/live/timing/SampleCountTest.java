package org.bcialign.live.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bcialign.spi.Matrix;
import org.junit.jupiter.api.Test;

/** Each sample's value is its true index, so a wrong count shows. */
class SampleCountTest {
    private static final double RATE = 250;
    private static final double START = 86_400.123;
    private static final int BURST = 25;
    private static final int SAMPLES = 15_000;
    private static final IntPredicate ALL = i -> true;

    private final SampleCount count = new SampleCount(RATE);
    private final Random random = new Random(1);
    private final List<SampleCount.Stretch> stretches = new ArrayList<>();

    private static double trueTime(double index) {
        return START + index / RATE;
    }

    /** Gives the most samples that were held back after a burst, once the first two seconds were over. */
    private int send(IntPredicate arrives, IntToDoubleFunction stamp, boolean withCounter) {
        PacketCounter counter = new PacketCounter();
        int held = 0;
        int mostHeld = 0;
        for (int from = 0; from < SAMPLES; from += BURST) {
            int[] burst = IntStream.range(from, from + BURST).filter(arrives).toArray();
            int[] lost = withCounter
                    ? counter.lostBefore(
                            IntStream.of(burst).mapToDouble(i -> i % 256).toArray())
                    : new int[burst.length];
            List<SampleCount.Stretch> given = count.add(
                    Matrix.of(1, burst.length, (row, i) -> burst[i]),
                    IntStream.of(burst).mapToDouble(stamp).toArray(),
                    lost);
            stretches.addAll(given);
            held += burst.length
                    - given.stream().mapToInt(each -> each.samples().columns()).sum();
            mostHeld = from > 2 * RATE ? Math.max(mostHeld, held) : 0;
        }
        stretches.addAll(count.finish());
        return mostHeld;
    }

    /** Every sample of a burst has the time at which the burst came, which is up to so many seconds late. */
    private IntToDoubleFunction onArrival(double delay) {
        double[] delays = random.doubles(SAMPLES / BURST, 0, delay).toArray();
        return i -> trueTime(i / BURST * BURST + BURST - 1) + delays[i / BURST];
    }

    private double largestMiscount() {
        return stretches.stream()
                .mapToDouble(each -> Math.abs(each.first() - each.samples().get(0, 0)))
                .max()
                .orElseThrow();
    }

    private long gaps() {
        return IntStream.range(1, stretches.size())
                .filter(i -> stretches.get(i).first()
                        != stretches.get(i - 1).first()
                                + stretches.get(i - 1).samples().columns())
                .count();
    }

    @Test
    void computedStampsPlaceEventsExactlyAndShowEverySingleLoss() {
        int held = send(i -> i % 97 != 50, SampleCountTest::trueTime, false);
        assertThat(held).isZero();
        assertThat(largestMiscount()).isZero();
        assertThat(gaps()).isEqualTo(155);
        assertThat(count.indexAt(trueTime(14_000.5))).isEqualTo(14_000.5);
    }

    @Test
    void burstsThatAreStampedAsTheyArriveAreNoGapsAndDelayNothing() {
        assertThat(send(ALL, onArrival(0.004), false)).isZero();
        assertThat(gaps()).isZero();
        assertThat(count.indexAt(trueTime(14_900))).isCloseTo(14_900, within(1.0));
    }

    @Test
    void aLinkThatJittersMuchMakesNoGaps() {
        send(ALL, onArrival(0.08), false);
        assertThat(gaps()).isZero();
    }

    @Test
    void aLostBurstAmongMeasuredStampsIsFoundBeforeTheyAreSmoothed() {
        int held = send(i -> i / BURST % 50 != 30, onArrival(0.004), false);
        assertThat(gaps()).isEqualTo(12);
        assertThat(held).isLessThan((int) RATE);
        // Each gap's length is estimated to about a sample, so the count may drift while the times stay right.
        SampleCount.Stretch last = stretches.get(stretches.size() - 1);
        assertThat(count.indexAt(trueTime(last.samples().get(0, 0)))).isCloseTo(last.first(), within(1.5));
        assertThat(largestMiscount()).isLessThanOrEqualTo(12);
    }

    @Test
    void aStallThatIsMadeUpForLosesNothing() {
        IntToDoubleFunction usual = onArrival(0.004);
        // From 20 s nothing comes for a second, and then the backlog comes at twice the pace.
        send(
                ALL,
                i -> i < 5000
                        ? usual.applyAsDouble(i)
                        : Math.max(usual.applyAsDouble(i), trueTime(5250 + (i / BURST * BURST - 5000) / 2.0)),
                false);
        assertThat(gaps()).isZero();
    }

    @Test
    void aCounterShowsLossesThatTheJitterHides() {
        send(i -> i < 300 || i % 1000 != 255, onArrival(0.03), true);
        assertThat(gaps()).isEqualTo(14);
        assertThat(largestMiscount()).isZero();
    }

    @Test
    void aChannelThatDoesNotCountIsNotBelieved() {
        assertThat(new PacketCounter()
                        .lostBefore(random.ints(5000, 0, 256).asDoubleStream().toArray()))
                .containsOnly(0);
    }

    @Test
    void aMisstatedRateIsMeasuredAndMakesNoGaps() {
        send(ALL, i -> START + i / 240.0, false);
        assertThat(gaps()).isZero();
        assertThat(count.measuredRate()).isCloseTo(240, within(1e-6));
        assertThat(count.indexAt(START + 14_000 / 240.0)).isCloseTo(14_000, within(1e-3));
    }

    @Test
    void aClockThatIsSetBackIsFollowed() {
        send(ALL, i -> trueTime(i) - (i < 14_800 ? 0 : 3600), false);
        assertThat(gaps()).isZero();
        assertThat(count.indexAt(trueTime(14_900) - 3600)).isCloseTo(14_900, within(1e-3));
    }
}
