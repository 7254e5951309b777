package org.bcialign.deep;

import java.util.function.DoubleUnaryOperator;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/** The layers that decoding needs, on feature maps: one map to a row, time along it. */
final class Maps {
    private Maps() {}

    /** Batch normalisation with its running statistics, which is a gain and an offset per map. */
    record Affine(double[] gains, double[] offsets) {
        static Affine batchNorm(State weights, String name, double epsilon) {
            double[] gains = weights.matrix(name + ".scale").values().clone();
            double[] offsets = weights.matrix(name + ".shift").values().clone();
            for (int map = 0; map < gains.length; map++) {
                gains[map] /= Math.sqrt(weights.matrix(name + ".variance").get(map, 0) + epsilon);
                offsets[map] -= gains[map] * weights.matrix(name + ".mean").get(map, 0);
            }
            return new Affine(gains, offsets);
        }

        double at(int map, double value) {
            return gains[map] * value + offsets[map];
        }

        Matrix then(DoubleUnaryOperator activation, Matrix maps) {
            return Matrix.of(
                    maps.rows(), maps.columns(), (map, t) -> activation.applyAsDouble(at(map, maps.get(map, t))));
        }
    }

    static double elu(double value) {
        return value > 0 ? value : Math.expm1(value);
    }

    /** Slides each map's own kernel along it. Zeros pad it to the same length, the odd one at the end. */
    static Matrix convolved(Matrix maps, Matrix kernels) {
        int times = maps.columns();
        double[][] result = new double[maps.rows()][times];
        for (int map = 0; map < maps.rows(); map++) {
            double[] padded = new double[times + kernels.columns() - 1];
            System.arraycopy(maps.values(), map * times, padded, (kernels.columns() - 1) / 2, times);
            double[] sums = result[map];
            for (int tap = 0; tap < kernels.columns(); tap++) {
                double weight = kernels.get(map, tap);
                for (int t = 0; t < times; t++) {
                    sums[t] += weight * padded[t + tap];
                }
            }
        }
        return Matrix.ofRows(result);
    }

    /** The means of windows of this length, a stride apart. */
    static Matrix pooled(Matrix maps, int length, int stride) {
        return Matrix.of(maps.rows(), (maps.columns() - length) / stride + 1, (map, window) -> {
            double sum = 0;
            for (int t = window * stride; t < window * stride + length; t++) {
                sum += maps.get(map, t);
            }
            return sum / length;
        });
    }
}
