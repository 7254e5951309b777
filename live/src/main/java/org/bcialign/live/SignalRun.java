package org.bcialign.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bcialign.core.util.Text;
import org.bcialign.live.lsl.Inlet;
import org.bcialign.live.timing.PacketCounter;
import org.bcialign.live.timing.SampleCount;
import org.bcialign.spi.Notices;

/** The time of one unbroken connection to a signal: seconds of the run, which count samples, against the LSL clock. */
final class SignalRun {
    /** Stamps that are further than this from their arrival are not of LSL's clock. */
    private static final double OTHER_CLOCK_SECONDS = 30;

    private static final double RATE_ERROR = 0.02;
    private static final double RATE_CHECK_SECONDS = 15;

    private final double rate;
    private final Notices notices;
    private final SampleCount count;
    private final Optional<Integer> counterRow;
    private final PacketCounter counter = new PacketCounter();
    private double correction;
    /** For stamps of another clock, the least time by which arrival has followed them; else 0. NaN before any sample. */
    private double skew = Double.NaN;

    private boolean rateChecked;

    SignalRun(List<String> channels, double rate, Notices notices) {
        this.rate = rate;
        this.notices = notices;
        count = new SampleCount(rate);
        counterRow = IntStream.range(0, channels.size())
                .filter(row -> PacketCounter.isNamed(channels.get(row)))
                .boxed()
                .findFirst();
    }

    /** Gives the samples whose place is now known. The correction brings stamps to the clock of the arrival. */
    List<SampleCount.Stretch> take(Inlet.Block block, double newCorrection, double arrival) {
        correction = newCorrection;
        watchClock(block.stamps(), arrival - correction);
        int[] lost = counterRow
                .map(row -> counter.lostBefore(block.samples().row(row)))
                .orElseGet(() -> new int[block.stamps().length]);
        List<SampleCount.Stretch> stretches = count.add(block.samples(), block.stamps(), lost);
        checkRate();
        return stretches;
    }

    List<SampleCount.Stretch> finish() {
        return count.finish();
    }

    /** Whether times can be converted yet. */
    boolean isStarted() {
        return count.isStarted();
    }

    /** The seconds that the signal has reached. */
    double seconds() {
        return count.end() / rate;
    }

    /** From a marker's time on this computer's clock. Beside a signal of another clock, it may be of either. */
    double onsetOf(double time) {
        double asStamped = count.indexAt(time - correction) / rate;
        double byArrival = count.indexAt(time - correction - skew) / rate;
        return Math.abs(asStamped - seconds()) <= Math.abs(byArrival - seconds()) ? asStamped : byArrival;
    }

    /** On this computer's LSL clock. */
    double timeOf(double onset) {
        return count.stampAt(onset * rate) + correction + skew;
    }

    /** A source that runs faster than time may fill its first block with minutes, so both of the block's ends count. */
    private void watchClock(double[] stamps, double arrival) {
        double delay = arrival - stamps[stamps.length - 1];
        if (Double.isNaN(skew)) {
            skew = Math.max(delay, stamps[0] - arrival) > OTHER_CLOCK_SECONDS ? delay : 0;
            if (skew != 0) {
                notices.warn("Its stamps are " + Text.rounded(Math.abs(delay), 0) + " s off LSL's clock, so events"
                        + " are placed by the samples' arrival, which is less exact. Have its program stamp with"
                        + " local_clock().");
            }
        } else if (skew != 0 && delay < skew) {
            skew = delay;
        }
    }

    private void checkRate() {
        if (!rateChecked && seconds() >= RATE_CHECK_SECONDS) {
            rateChecked = true;
            if (Math.abs(count.measuredRate() / rate - 1) > RATE_ERROR) {
                notices.warn("It states " + Text.number(rate) + " Hz, but its stamps give "
                        + Text.rounded(count.measuredRate(), 1) + " Hz. Events are placed by the stamps, but filters"
                        + " and windows go by the stated rate. Set the true rate in the amplifier's program.");
            }
        }
    }
}
