package org.bcialign.core.stages.alignment;

import java.util.List;
import java.util.Locale;
import org.bcialign.core.geometry.Means;
import org.bcialign.core.geometry.Support;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Notices;

/** The mean by which a domain is whitened. */
public enum Centre {
    EUCLID,
    LOGEUCLID,
    RIEMANN;

    public static Centre named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Repairs a covariance as far as this mean needs. */
    Matrix usable(Matrix covariance, Support support) {
        return this == EUCLID ? support.filled(covariance) : support.definite(covariance);
    }

    public Matrix of(List<Matrix> usable, Notices notices) {
        return switch (this) {
            case EUCLID -> Means.euclid(usable);
            case LOGEUCLID -> Means.logEuclid(usable);
            case RIEMANN -> Means.riemann(usable, notices);
        };
    }
}
