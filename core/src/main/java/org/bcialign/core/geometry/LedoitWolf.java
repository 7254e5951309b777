package org.bcialign.core.geometry;

import java.util.Arrays;
import org.bcialign.spi.Matrix;

/** The shrinkage of a covariance toward a multiple of the identity (Ledoit and Wolf 2004). */
public final class LedoitWolf {
    private LedoitWolf() {}

    /** The intensity, from 0 to 1, for centred observations (one per row). */
    public static double shrinkage(Matrix centred) {
        double count = centred.rows();
        Matrix shorter = centred.rows() <= centred.columns() ? centred : centred.transpose();
        Matrix gram = shorter.timesTransposed(shorter);
        double squaredNorm = gram.dot(gram) / (count * count);
        double trace = gram.trace() / count;
        double fourthMoment = 0;
        for (int row = 0; row < centred.rows(); row++) {
            double length =
                    Arrays.stream(centred.row(row)).map(value -> value * value).sum();
            fourthMoment += length * length / count;
        }
        double dispersion = squaredNorm - trace * trace / centred.columns();
        double error = (fourthMoment - squaredNorm) / count;
        return dispersion <= 0 ? 0 : Math.max(0, Math.min(error, dispersion)) / dispersion;
    }
}
