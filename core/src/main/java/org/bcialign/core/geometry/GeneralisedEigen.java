package org.bcialign.core.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.spi.Matrix;

/** Spatial filters that maximise one covariance against another. */
public final class GeneralisedEigen {
    private GeneralisedEigen() {}

    /**
     * Solves A w = lambda B w within the range of B.
     *
     * @return one filter of unit length per row, the largest lambda first
     */
    public static Matrix filters(Matrix a, Matrix b) {
        Matrix whitener = Support.range(b).scaledVectors(value -> 1 / Math.sqrt(value));
        Matrix ascending = Eigen.of(Spd.congruence(whitener, a)).vectors().times(whitener);
        int count = ascending.rows();
        return Matrix.ofRows(IntStream.range(0, count)
                .mapToObj(i -> normalised(ascending.row(count - 1 - i)))
                .toArray(double[][]::new));
    }

    /** Makes the largest weight positive, so that the sign does not depend on the solver. */
    private static double[] normalised(double[] filter) {
        double largest = 0;
        double squares = 0;
        for (double weight : filter) {
            largest = Math.abs(weight) > Math.abs(largest) ? weight : largest;
            squares += weight * weight;
        }
        double length = Math.copySign(Math.sqrt(squares), largest);
        return Arrays.stream(filter).map(weight -> weight / length).toArray();
    }
}
