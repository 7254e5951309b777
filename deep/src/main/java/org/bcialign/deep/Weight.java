package org.bcialign.deep;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bcialign.spi.Matrix;

/**
 * One named array of a network.
 *
 * @param shape as the engine wants it; it is stored with one row per entry of the first axis
 * @param maxNorm the greatest length that a row may have
 */
record Weight(String name, Role role, double maxNorm, long... shape) {
    /** How it starts, and whether gradients change it. */
    enum Role {
        KERNEL,
        SHIFT,
        SCALE,
        RUNNING_MEAN,
        RUNNING_VARIANCE
    }

    static Weight kernel(String name, long... shape) {
        return new Weight(name, Role.KERNEL, Double.POSITIVE_INFINITY, shape);
    }

    static Weight bias(String name, int size) {
        return new Weight(name, Role.SHIFT, Double.POSITIVE_INFINITY, size);
    }

    static List<Weight> batchNorm(String name, int maps) {
        return List.of(
                new Weight(name + ".scale", Role.SCALE, Double.POSITIVE_INFINITY, maps),
                bias(name + ".shift", maps),
                new Weight(name + ".mean", Role.RUNNING_MEAN, Double.POSITIVE_INFINITY, maps),
                new Weight(name + ".variance", Role.RUNNING_VARIANCE, Double.POSITIVE_INFINITY, maps));
    }

    Weight limitedTo(double norm) {
        return new Weight(name, role, norm, shape);
    }

    boolean isTrained() {
        return role != Role.RUNNING_MEAN && role != Role.RUNNING_VARIANCE;
    }

    int rows() {
        return (int) shape[0];
    }

    int columns() {
        return (int) Arrays.stream(shape).skip(1).reduce(1, (a, b) -> a * b);
    }

    /** Kernels start uniform, after Glorot and Bengio 2010. */
    Matrix initial(Random random) {
        double taps = shape.length < 2 ? 1 : (double) columns() / shape[1];
        double limit = Math.sqrt(6 / (columns() + rows() * taps));
        return Matrix.of(rows(), columns(), (i, j) -> switch (role) {
            case KERNEL -> limit * (2 * random.nextDouble() - 1);
            case SCALE, RUNNING_VARIANCE -> 1;
            case SHIFT, RUNNING_MEAN -> 0;
        });
    }
}
