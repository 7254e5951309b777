package org.bcialign.core.stages.ensemble;

import java.util.List;
import org.bcialign.core.learning.SourceFolds;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** Makes a decoder as sure as it proves to be on source subjects that it was not trained on. */
public final class SourceCalibration {
    private SourceCalibration() {}

    /** The positive factor that best turns held-out logits (trials x classes) into probabilities. */
    public static double scale(Matrix logits, int[] labels) {
        return Stacking.fit(List.of(logits), labels).weights()[0];
    }

    public static void warnOfFew(List<Domain> sources, boolean noneHeldOut, Notices notices) {
        if (noneHeldOut) {
            notices.warn("The sources are too few to hold any out, so the probabilities are not calibrated.");
        } else if (SourceFolds.bySubject(sources).size() == 1) {
            notices.warn("With one source subject the probabilities are calibrated within that person,"
                    + " so they may be too confident for another.");
        }
    }
}
