package org.bcialign.core.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.bcialign.spi.Matrix;

/** The baseline as it stood at one time, with its inverse. Against it a fault does not fade as the baseline takes it in. */
final class Yardstick {
    private final Baseline baseline;
    private int[] channels = new int[0];
    private Matrix precision = Matrix.zeros(0, 0);

    Yardstick(Baseline baseline) {
        this.baseline = baseline;
    }

    Baseline baseline() {
        return baseline;
    }

    /** Empty if no channel has a signal both now and in the baseline. */
    Optional<Agreement> compare(Matrix covariance, BitSet lost, BitSet faulty) {
        int[] usable = baseline.measured().stream().filter(i -> !lost.get(i)).toArray();
        if (usable.length == 0) {
            return Optional.empty();
        }
        if (!Arrays.equals(usable, channels)) {
            channels = usable;
            precision = baseline.precision(usable, baseline.ridge());
        }
        return Optional.of(new Agreement(covariance, baseline, channels, precision, faulty));
    }
}
