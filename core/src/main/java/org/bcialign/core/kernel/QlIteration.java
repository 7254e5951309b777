package org.bcialign.core.kernel;

/** Diagonalises a batch's tridiagonal matrices. Each lane has its own range and shift, and all sweep together. */
final class QlIteration {
    private static final double EPSILON = 0x1p-53;
    /** Between these norms no square that matters overflows or underflows. */
    private static final double SMALLEST_NORM = 1e-80;

    private static final double LARGEST_NORM = 1e80;
    private static final int MAX_SWEEPS_PER_ROW = 30;

    private final Batch batch;
    private final int size;
    private final int width;
    private final double[] diagonal;
    private final double[] beside;
    /** Each lane's unreduced block. The rows above it hold eigenvalues. */
    private final int[] first;

    private final int[] last;
    /** Below this an off-diagonal entry is dropped even between zeros. */
    private final double[] floor;

    private final boolean[] accepted;

    QlIteration(Batch batch) {
        this.batch = batch;
        size = batch.size;
        width = batch.width;
        diagonal = batch.diagonal;
        beside = batch.beside;
        first = new int[width];
        last = new int[width];
        floor = new double[width];
        accepted = new boolean[width];
    }

    void run(boolean withVectors) {
        for (int lane = 0; lane < width; lane++) {
            start(lane);
        }
        int sweeps = 0;
        while (sweeps < MAX_SWEEPS_PER_ROW * size && step(withVectors)) {
            sweeps++;
        }
    }

    boolean isSolved(int lane) {
        return accepted[lane] && first[lane] == size - 1 && Double.isFinite(norm(lane));
    }

    private void start(int lane) {
        beside[(size - 1) * width + lane] = 0;
        double norm = norm(lane);
        accepted[lane] = norm > SMALLEST_NORM && norm < LARGEST_NORM;
        first[lane] = accepted[lane] ? 0 : size - 1;
        floor[lane] = norm * EPSILON * 1e-6;
    }

    private double norm(int lane) {
        double sum = 0;
        for (int at = lane; at < size * width; at += width) {
            sum += Math.abs(diagonal[at]) + Math.abs(beside[at]);
        }
        return sum;
    }

    private boolean step(boolean withVectors) {
        int top = size;
        int bottom = 0;
        for (int lane = 0; lane < width; lane++) {
            if (aim(lane)) {
                top = Math.min(top, first[lane]);
                bottom = Math.max(bottom, last[lane]);
            }
        }
        if (top == size) {
            return false;
        }
        batch.lanes.sweep(batch, top, bottom);
        if (withVectors) {
            batch.lanes.rotate(batch, top, bottom);
        }
        for (int lane = 0; lane < width; lane++) {
            if (first[lane] < last[lane]) {
                diagonal[first[lane] * width + lane] -= batch.correction[lane];
                beside[first[lane] * width + lane] = batch.bulge[lane];
                beside[last[lane] * width + lane] = 0;
            }
        }
        return true;
    }

    /** Finds a lane's next block and its Wilkinson shift; false if none is left. */
    private boolean aim(int lane) {
        int top = first[lane];
        while (top < size - 1 && isNegligible(top * width + lane, lane)) {
            top++;
        }
        int bottom = Math.min(top + 1, size - 1);
        while (bottom < size - 1 && !isNegligible(bottom * width + lane, lane)) {
            bottom++;
        }
        first[lane] = top;
        last[lane] = bottom;
        batch.middle[lane] = (top + bottom - 1) * 0.5;
        batch.reach[lane] = (bottom - top) * 0.5;
        if (top == bottom) {
            return false;
        }
        int at = top * width + lane;
        double half = (diagonal[at + width] - diagonal[at]) * 0.5;
        double square = beside[at] * beside[at];
        batch.bulge[lane] = diagonal[bottom * width + lane]
                - diagonal[at]
                + square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        return true;
    }

    private boolean isNegligible(int at, int lane) {
        return Math.abs(beside[at])
                <= EPSILON * (Math.abs(diagonal[at]) + Math.abs(diagonal[at + width])) + floor[lane];
    }
}
