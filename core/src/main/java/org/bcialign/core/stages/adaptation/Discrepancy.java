package org.bcialign.core.stages.adaptation;

import java.util.stream.IntStream;
import org.bcialign.core.learning.LabelledFeatures;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/** The linear maximum mean discrepancy, as a few rows whose scatter is the X'MX of the papers. */
public final class Discrepancy {
    private Discrepancy() {}

    /** The difference of the two means, counted once per class. */
    public static Matrix marginal(LabelledFeatures source, Matrix target) {
        return Rows.mean(source.features()).minus(Rows.mean(target)).times(Math.sqrt(source.classes()));
    }

    /** The difference of the two means of each class that the target has. */
    public static Matrix conditional(LabelledFeatures source, LabelledFeatures target) {
        int[] counts = target.counts();
        return source.means()
                .minus(target.means())
                .selectRows(IntStream.range(0, counts.length)
                        .filter(k -> counts[k] > 0)
                        .toArray());
    }

    /** The Frobenius norm of M with the marginal term alone. */
    public static double marginalNorm(LabelledFeatures source, int targetSize) {
        return source.classes() * (1.0 / source.size() + 1.0 / targetSize);
    }

    /** The Frobenius norm of M, the same two terms over trials in place of features, each with a weight. */
    public static double norm(
            LabelledFeatures source, LabelledFeatures target, double marginalWeight, double conditionalWeight) {
        int[] own = source.counts();
        int[] other = target.counts();
        double whole = 1.0 / source.size() + 1.0 / target.size();
        double marginal = marginalWeight * source.classes();
        double squared = marginal * marginal * whole * whole;
        for (int k = 0; k < own.length; k++) {
            if (other[k] > 0) {
                double part = conditionalWeight * (1.0 / own[k] + 1.0 / other[k]);
                squared += part * part + 2 * marginal * conditionalWeight * whole * whole;
            }
        }
        return Math.sqrt(squared);
    }
}
