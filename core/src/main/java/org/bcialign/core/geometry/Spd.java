package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.List;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.linalg.Statistics;
import org.bcialign.spi.Covariances;
import org.bcialign.spi.Data;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.Trials;

/** Functions of symmetric positive definite matrices, under the affine-invariant metric. */
public final class Spd {
    private Spd() {}

    /** Of a trial (channels x samples): each channel centred, divided by samples - 1. */
    public static Matrix covariance(Matrix trial) {
        Matrix centred = Statistics.centreRows(trial);
        return centred.timesTransposed(centred).times(1.0 / (trial.columns() - 1));
    }

    /** W C W'. */
    public static Matrix congruence(Matrix w, Matrix c) {
        return Kernels.congruence(w, c);
    }

    public static List<Matrix> congruence(Matrix w, List<Matrix> matrices) {
        return matrices.stream().map(c -> congruence(w, c)).toList();
    }

    public static Matrix symmetrised(Matrix square) {
        return square.plus(square.transpose()).times(0.5);
    }

    public static Matrix power(Matrix c, double exponent) {
        return Eigen.of(c).mapPositive(value -> Math.pow(value, exponent));
    }

    public static Matrix sqrt(Matrix c) {
        return power(c, 0.5);
    }

    public static Matrix inverseSqrt(Matrix c) {
        return power(c, -0.5);
    }

    public static Matrix log(Matrix c) {
        return Eigen.of(c).mapPositive(Math::log);
    }

    public static List<Matrix> log(List<Matrix> matrices) {
        return Kernels.active().eigen(matrices).stream()
                .map(eigen -> eigen.mapPositive(Math::log))
                .toList();
    }

    public static Matrix exp(Matrix symmetric) {
        return Eigen.of(symmetric).map(Math::exp);
    }

    public static double distance(Matrix a, Matrix b) {
        return Math.sqrt(squaredDistances(inverseSqrt(a), List.of(b))[0]);
    }

    /** The squared distance from M to each matrix, given a whitener W with W M W' = I. */
    public static double[] squaredDistances(Matrix whitener, List<Matrix> matrices) {
        List<double[]> spectra = new ArrayList<>();
        WorkSplit.map(matrices, (share, first) -> Kernels.active().eigenvalues(whitener, share))
                .forEach(spectra::addAll);
        double[] squares = new double[spectra.size()];
        for (int i = 0; i < squares.length; i++) {
            double[] values = spectra.get(i);
            for (double value : values) {
                double log = Math.log(Eigen.positive(value, values[values.length - 1]));
                squares[i] += log * log;
            }
        }
        return squares;
    }

    /** The point a fraction {@code t} of the way from A to B: A^1/2 (A^-1/2 B A^-1/2)^t A^1/2. */
    public static Matrix geodesic(Matrix a, Matrix b, double t) {
        Eigen eigen = Eigen.of(a);
        Matrix whitened = congruence(eigen.mapPositive(value -> 1 / Math.sqrt(value)), b);
        return congruence(eigen.mapPositive(Math::sqrt), power(whitened, t));
    }

    /** The covariances of trials, or the data itself if it holds those already. */
    public static List<Matrix> covariances(Data data) {
        return data instanceof Trials trials
                ? trials.signals().stream().map(Spd::covariance).toList()
                : ((Covariances) data).matrices();
    }
}
