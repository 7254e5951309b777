package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bcialign.core.kernel.Eigen;
import org.bcialign.core.kernel.Kernels;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Matrix;

/** Functions of symmetric positive definite matrices, under the affine-invariant metric. */
public final class Spd {
    /** A multiple of every vector width, also when quartered for large matrices. */
    private static final int SHARE = 96;

    private static final int LARGE = 40;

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
        return mapPositive(Eigen.of(c), value -> Math.pow(value, exponent));
    }

    public static Matrix sqrt(Matrix c) {
        return power(c, 0.5);
    }

    public static Matrix inverseSqrt(Matrix c) {
        return power(c, -0.5);
    }

    public static Matrix log(Matrix c) {
        return mapPositive(Eigen.of(c), Math::log);
    }

    public static List<Matrix> log(List<Matrix> matrices) {
        return Kernels.active().eigen(matrices).stream()
                .map(eigen -> mapPositive(eigen, Math::log))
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
        List<double[]> spectra = Kernels.active().eigenvalues(whitener, matrices);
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
        Matrix whitened = congruence(mapPositive(eigen, value -> 1 / Math.sqrt(value)), b);
        return congruence(mapPositive(eigen, Math::sqrt), power(whitened, t));
    }

    /** Cuts a list into pieces for threads. The cuts, and so the order of any sum, depend on the list alone. */
    static List<List<Matrix>> shares(List<Matrix> matrices) {
        int length = matrices.isEmpty() || matrices.get(0).rows() < LARGE ? SHARE : SHARE / 4;
        List<List<Matrix>> shares = new ArrayList<>();
        for (int from = 0; from < matrices.size(); from += length) {
            shares.add(matrices.subList(from, Math.min(from + length, matrices.size())));
        }
        return shares;
    }

    static Matrix mapPositive(Eigen eigen, DoubleUnaryOperator function) {
        return eigen.mapPositive(function);
    }
}
