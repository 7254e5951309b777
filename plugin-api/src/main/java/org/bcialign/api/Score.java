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

    @Override
    public String toString() {
        return pipeline() + " (" + adapt() + ") on " + (subject() + " " + session()).strip() + ": "
                + Text.rounded(100 * accuracy(), 1) + "%";
    }
}
