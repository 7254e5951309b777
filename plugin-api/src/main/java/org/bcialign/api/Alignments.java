package org.bcialign.api;

import org.bcialign.core.epoch.Epochs;
import org.bcialign.core.notice.NoticeLog;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Adapt;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Domain;
import org.bcialign.workflow.Align;
import org.bcialign.workflow.BareTrials;

/**
 * Aligns one subject's trials, given as [trial][channel][sample].
 *
 * <p>A flat trial, an artefact or a trial with NaN stays out of the reference, with a warning.
 */
public final class Alignments {
    private Alignments() {}

    /** Euclidean alignment (EA): the mean covariance of the result is the identity. */
    public static double[][][] euclidean(double[][][] trials) {
        return align("ea", trials, Adapt.OFFLINE);
    }

    /** Riemannian alignment (RA): the Riemannian mean of the result's covariances is the identity. */
    public static double[][][] riemannian(double[][][] trials) {
        return align("ra", trials, Adapt.OFFLINE);
    }

    /** By any alignment, such as {@code ra(mean=logeuclid)} or one of your own. Flagged trials keep their place. */
    public static double[][][] align(String method, double[][][] trials, Adapt adapt) {
        return run(method, trials, adapt, true);
    }

    /** The same, with the flagged trials left out. */
    public static double[][][] alignSound(String method, double[][][] trials, Adapt adapt) {
        return run(method, trials, adapt, false);
    }

    /** Aligns covariance matrices, given as [trial][channel][channel]. */
    public static double[][][] alignCovariances(String method, double[][][] covariances, Adapt adapt) {
        Epochs session = Epochs.unlabelled("The covariances", new Covariances(Grids.covariances(covariances)));
        return Grids.arrays(run(method, session, adapt, true).covariances());
    }

    private static double[][][] run(String method, double[][][] trials, Adapt adapt, boolean keepFlagged) {
        return Grids.arrays(run(method, BareTrials.unlabelled(Grids.matrices(trials), 1), adapt, keepFlagged)
                .signals());
    }

    private static Domain run(String method, Epochs session, Adapt adapt, boolean keepFlagged) {
        Align job = new Align(Align.parse(method), adapt, keepFlagged, new NoticeLog(Log.NOTICES));
        return Parallel.usingAllCores(() -> job.session(session)).trials();
    }
}
