package org.bcialign.core.pipeline;

import org.bcialign.spi.Domain;
import org.bcialign.spi.Training;

/** For the stages whose behaviour turns on how many labelled trials the new person has. */
public final class TargetLabels {
    private TargetLabels() {}

    /** For a stage that is made to learn from those trials. {@code instead} says what it does without them. */
    public static void warnIfNone(Training training, String stage, String instead) {
        if (training.labelledTarget().isEmpty()) {
            training.notices().warn(stage + " has no labelled trial from the new person, so it " + instead + ".");
        }
    }

    /**
     * From 0 to 1, the labelled trials per class and channel. A mean covariance of fewer trials than channels holds more
     * noise than class.
     */
    public static double trustInClassMeans(Training training) {
        return training.labelledTarget()
                .map(labelled -> Math.min(
                        1,
                        (double) labelled.size()
                                / training.classes().size()
                                / labelled.covariances().get(0).rows()))
                .orElse(0.0);
    }

    /** {@link Training#targetElseSources}, for a stage whose form that keeps the sources has a c before its name. */
    public static Domain inPlaceOfSources(Training training, String stage) {
        if (!training.sources().isEmpty() && training.targetWithEveryClass().isPresent()) {
            training.notices()
                    .warn(stage + " drops the sources once the new person has a labelled trial of each class, so a few"
                            + " labels can lower the score. c" + stage + " keeps the sources, as in ea-ccsp-clda.");
        }
        return training.targetElseSources();
    }
}
