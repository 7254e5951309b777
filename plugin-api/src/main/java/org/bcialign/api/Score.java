package org.bcialign.api;

import org.bcialign.core.evaluate.Outcome;
import org.bcialign.core.util.Text;
import org.bcialign.spi.Adapt;

/** How well one pipeline decoded one session, as fractions. What cannot be computed is NaN. */
public final class Score {
    private final Outcome outcome;

    Score(Outcome outcome) {
        this.outcome = outcome;
    }

    public String pipeline() {
        return outcome.pipeline();
    }

    public String protocol() {
        return outcome.protocol();
    }

    public Adapt adapt() {
        return outcome.adapt();
    }

    public String subject() {
        return outcome.subject();
    }

    /** Empty text when the study names no sessions. */
    public String session() {
        return outcome.session();
    }

    /** The subject that was trained on, under one-to-one; else empty text. */
    public String source() {
        return outcome.source();
    }

    /** The number of the session's trials whose labels the fit was given. None of them was scored. */
    public int labelled() {
        return outcome.labelled();
    }

    /** Which draw of those trials this is, from 0. */
    public int repeat() {
        return outcome.repeat();
    }

    /** The number of trials that were scored. */
    public int trials() {
        return outcome.metrics().trials();
    }

    public double accuracy() {
        return outcome.metrics().accuracy();
    }

    public double balancedAccuracy() {
        return outcome.metrics().balancedAccuracy();
    }

    public double auc() {
        return outcome.metrics().auc();
    }

    public double kappa() {
        return outcome.metrics().kappa();
    }

    @Override
    public String toString() {
        return pipeline() + " (" + adapt() + ") on " + (subject() + " " + session()).strip()
                + (source().isEmpty() ? "" : " from " + source())
                + (labelled() == 0 ? "" : " with " + labelled() + " labelled") + ": "
                + Text.rounded(100 * accuracy(), 1) + "%";
    }
}
