package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bcialign.core.epoch.ArtefactScreen;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;

/** Finds the electrodes of an epoch that give no signal, and tells those from a glitch. */
final class Dropouts {
    /** Of the median channel's variance. */
    static final double FLAT = 1e-10;

    /** NaN for this long at an epoch's start or end belongs to a longer loss. */
    private static final double LOST_SECONDS = 0.25;

    /** A glitch is forgotten after this many sound epochs. */
    private static final int FORGIVEN_AFTER = 4;

    /**
     * What one epoch shows.
     *
     * @param spoilt it has NaN that no lost electrode explains
     */
    record Found(BitSet lost, boolean spoilt) {}

    private final Pace pace;
    private final double[] glitches;

    Dropouts(int channels, Pace pace) {
        this.pace = pace;
        glitches = new double[channels];
    }

    /**
     * An electrode that is faulty already, or has one glitch after another, is lost at any NaN.
     *
     * @param remember false for an epoch that overlaps the one before
     */
    Found find(Matrix epoch, BitSet faulty, boolean remember) {
        double[] variances = ArtefactScreen.variances(epoch);
        double[] finite = Arrays.stream(variances).filter(Double::isFinite).toArray();
        double floor = FLAT * Statistics.median(finite);
        BitSet lost = new BitSet();
        if (Arrays.stream(finite).noneMatch(variance -> variance > 0)) {
            // A gap, or an amplifier at a standstill, is no electrode's fault.
            return new Found(lost, true);
        }
        boolean spoilt = false;
        for (int channel = 0; channel < variances.length; channel++) {
            boolean broken = !Double.isFinite(variances[channel]);
            boolean flaky = glitches[channel] > pace.span() - 1;
            lost.set(
                    channel,
                    broken ? faulty.get(channel) || flaky || isCutOff(epoch, channel) : variances[channel] <= floor);
            spoilt |= broken && !lost.get(channel);
            if (remember) {
                glitches[channel] =
                        Math.max(0, Math.min(pace.span(), glitches[channel] + (broken ? 1 : -1.0 / FORGIVEN_AFTER)));
            }
        }
        return new Found(lost, spoilt);
    }

    private boolean isCutOff(Matrix epoch, int channel) {
        int edge = (int) Math.min(epoch.columns(), Math.ceil(LOST_SECONDS * pace.rate()));
        IntPredicate missing = sample -> !Double.isFinite(epoch.get(channel, sample));
        return IntStream.range(0, edge).allMatch(missing)
                || IntStream.range(epoch.columns() - edge, epoch.columns()).allMatch(missing);
    }
}
