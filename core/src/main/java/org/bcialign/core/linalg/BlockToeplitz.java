package org.bcialign.core.linalg;

import org.bcialign.spi.Matrix;

/**
 * The covariance of trials whose background is stationary: block-Toeplitz, with a linear taper over the lag (Sosulski
 * and Tangermann 2022). A trial is one row, which holds every channel at one time after another.
 */
public final class BlockToeplitz {
    private BlockToeplitz() {}

    /** The sums over rows and times of x(t) x(t + lag)': channels x (lag after lag, channels). */
    public static Matrix lagged(Matrix vectors, int channels) {
        int size = vectors.columns();
        double[] values = vectors.values();
        double[] sums = new double[channels * size];
        for (int start = 0; start < values.length; start += size) {
            for (int i = 0; i < size; i++) {
                int now = start + i - i % channels;
                int row = i % channels * size;
                double x = values[start + i];
                for (int j = 0; j < start + size - now; j++) {
                    sums[row + j] += x * values[now + j];
                }
            }
        }
        return new Matrix(channels, size, sums);
    }

    /** Dividing every lag by the full length is the taper, and keeps the result positive semi-definite. */
    public static Matrix covariance(Matrix lagged) {
        int channels = lagged.rows();
        int times = lagged.columns() / channels;
        return Matrix.of(lagged.columns(), lagged.columns(), (i, j) -> {
            int early = Math.min(i, j);
            return lagged.get(early % channels, Math.max(i, j) - early + early % channels) / times;
        });
    }
}
