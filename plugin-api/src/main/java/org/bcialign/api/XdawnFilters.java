package org.bcialign.api;

import java.util.Arrays;
import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.stages.spatial.Xdawn;
import org.bcialign.workflow.BareTrials;

/** Spatial filters that raise each class's evoked response above the background. It is immutable. */
public final class XdawnFilters {
    private final Xdawn fitted;

    private XdawnFilters(Xdawn fitted) {
        this.fitted = fitted;
    }

    /**
     * Fits so many filters per class, or fewer where the signal's rank is short.
     *
     * @param trials [trial][channel][sample]
     * @param labels per trial, the class from 0
     */
    public static XdawnFilters fit(double[][][] trials, int[] labels, int perClass) {
        int classes = Arrays.stream(labels).max().orElse(0) + 1;
        Epochs labelled = BareTrials.labelled(Grids.matrices(trials), labels, classes, 1);
        return new XdawnFilters(BareTrials.xdawn(labelled, BareTrials.numbered(classes), perClass, Log.NOTICES));
    }

    /** As [filter][channel], each of unit length, class after class. */
    public double[][] weights() {
        return Grids.rows(fitted.filters());
    }

    /** Each class's mean trial through its own filters, as [filter][sample]. */
    public double[][] prototypes() {
        return Grids.rows(fitted.prototypes());
    }

    /** Gives [trial][filter][sample]. */
    public double[][][] apply(double[][][] trials) {
        return Grids.arrays(
                Grids.matrices(trials).stream().map(fitted.filters()::times).toList());
    }
}
