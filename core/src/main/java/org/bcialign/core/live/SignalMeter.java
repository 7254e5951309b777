package org.bcialign.core.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ArtefactScreen;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.core.quality.ElectrodeLog;
import org.bcialign.core.quality.LoudElectrodes;
import org.bcialign.core.quality.SignalWatch;
import org.bcialign.core.signal.ElectrodeState;
import org.bcialign.core.signal.ElectrodeState.Condition;
import org.bcialign.spi.Matrix;

/** Measures each electrode of a live signal, cue or no cue, and tells the log at once of one that is lost. */
final class SignalMeter {
    private static final double BLOCK_SECONDS = 0.25;

    /** Blocks without a signal that make a loss. A shorter fault only flags its trial. */
    private static final int LOST_AFTER = 5;

    /** Sound blocks that end a loss. The wait doubles each time, so that a loose contact does not flood the log. */
    private static final int BACK_AFTER = 4;

    private static final int LONGEST_WAIT = 240;

    /** The weight of the latest block in the level that is shown. */
    private static final double SMOOTHING = 0.2;

    /** Of the median channel's variance. */
    private static final double FLAT = 1e-10;

    private final ElectrodeLog log;
    private final double rate;
    private final Matrix block;
    private final double[] levels;
    private final int[] silent;
    private final int[] sound;
    private final int[] waits;
    private final BitSet lost = new BitSet();
    private int filled;

    SignalMeter(ElectrodeLog log, double rate) {
        this.log = log;
        this.rate = rate;
        int channels = log.names().size();
        block = Matrix.zeros(channels, (int) Math.max(8, BLOCK_SECONDS * rate));
        levels = new double[channels];
        Arrays.fill(levels, Double.NaN);
        silent = new int[channels];
        sound = new int[channels];
        waits = new int[channels];
        Arrays.fill(waits, BACK_AFTER);
    }

    /** Takes filtered signal that ends at this time of the run. */
    void add(Matrix signal, double seconds) {
        int from = 0;
        while (from < signal.columns()) {
            int count = Math.min(signal.columns() - from, block.columns() - filled);
            for (int row = 0; row < signal.rows(); row++) {
                System.arraycopy(
                        signal.values(),
                        row * signal.columns() + from,
                        block.values(),
                        row * block.columns() + filled,
                        count);
            }
            from += count;
            filled = (filled + count) % block.columns();
            if (filled == 0) {
                measure(seconds - (signal.columns() - from) / rate);
            }
        }
    }

    List<ElectrodeState> electrodes() {
        double typical =
                Statistics.median(Arrays.stream(levels).filter(Double::isFinite).toArray());
        return IntStream.range(0, levels.length)
                .mapToObj(i -> new ElectrodeState(log.names().get(i), condition(i, typical), Math.sqrt(levels[i])))
                .toList();
    }

    private Condition condition(int channel, double typical) {
        if (log.condition(channel).isFault()) {
            return log.condition(channel);
        }
        if (Double.isNaN(levels[channel])) {
            return Condition.UNKNOWN;
        }
        return levels[channel] > LoudElectrodes.LOUD * typical ? Condition.NOISY : Condition.GOOD;
    }

    private void measure(double seconds) {
        double[] variances = ArtefactScreen.variances(block);
        double floor = FLAT
                * Statistics.median(
                        Arrays.stream(variances).filter(Double::isFinite).toArray());
        boolean changed = false;
        for (int i = 0; i < variances.length; i++) {
            changed |= count(i, variances[i] > floor);
            if (lost.get(i)) {
                levels[i] = Double.NaN;
            } else if (variances[i] > floor) {
                levels[i] = Double.isNaN(levels[i]) ? variances[i] : levels[i] + SMOOTHING * (variances[i] - levels[i]);
            }
        }
        if (changed) {
            log.sense(lost, SignalWatch.when(seconds));
        }
    }

    /** Whether this block changes the electrode's state. */
    private boolean count(int channel, boolean alive) {
        silent[channel] = alive ? 0 : Math.min(silent[channel] + 1, LOST_AFTER);
        sound[channel] = alive ? Math.min(sound[channel] + 1, LONGEST_WAIT) : 0;
        boolean flips = lost.get(channel) ? sound[channel] >= waits[channel] : silent[channel] == LOST_AFTER;
        if (flips) {
            lost.flip(channel);
            waits[channel] = alive ? Math.min(2 * waits[channel], LONGEST_WAIT) : waits[channel];
        }
        return flips;
    }
}
