package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Matrix;

/** Finds electrodes that are far stronger than the others. One that was so from the start agrees with its baseline. */
public final class LoudElectrodes {
    /** Times the median channel's variance. */
    public static final double LOUD = 120;

    private final int[] runs;
    private final Pace pace;
    private final BitSet named = new BitSet();

    LoudElectrodes(int channels, Pace pace) {
        runs = new int[channels];
        this.pace = pace;
    }

    /** Those that have now been loud for long enough. It gives each only once. */
    BitSet next(Matrix covariance, BitSet replaced) {
        double typical = Statistics.median(IntStream.range(0, runs.length)
                .mapToDouble(i -> covariance.get(i, i))
                .toArray());
        Arrays.setAll(runs, i -> !replaced.get(i) && covariance.get(i, i) > LOUD * typical ? runs[i] + 1 : 0);
        BitSet found = Channels.where(runs.length, i -> runs[i] >= pace.spell() && !named.get(i));
        named.or(found);
        return found;
    }
}
