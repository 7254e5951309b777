package org.bcialign.core.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bcialign.core.geometry.Means;
import org.bcialign.spi.Matrix;

/** Compares the first epochs after a saved state with that state, more strictly than the epochs of one sitting. */
final class CapCheck {
    /** The typical factor in the residual variances. Nine later runs in ten stay under 1.7 with the cap left on. */
    private static final double MISMATCH = 2.3;

    private final Yardstick saved;
    private final Pace pace;
    private final BitSet lost = new BitSet();
    private final List<Matrix> covariances = new ArrayList<>();

    CapCheck(Baseline saved, Pace pace) {
        this.saved = new Yardstick(saved);
        this.pace = pace;
    }

    /** Takes the next epoch. After the first few it is always false. */
    boolean findsMismatch(Matrix covariance, BitSet lostNow) {
        if (saved.baseline().epochs() < pace.spell() || covariances.size() == pace.spell()) {
            return false;
        }
        covariances.add(covariance);
        lost.or(lostNow);
        return covariances.size() % pace.span() == 0
                && saved.compare(Means.euclid(covariances), lost, new BitSet())
                        .filter(agreement -> agreement.typicalChange() > MISMATCH)
                        .isPresent();
    }
}
