package org.bcialign.core.kernel;

/** Diagonalises a batch's tridiagonal matrices. Each lane has its own range and shift, and all sweep together. */
final class QlIteration {
    /** Of the norm. It is well below the precision, so that a graded matrix keeps its small eigenvalues. */
    private static final double FLOOR = 1e-22;

    private static final int MAX_SWEEPS_PER_ROW = 30;

    private final Batch batch;
    private final boolean[] accepted;

    QlIteration(Batch batch) {
        this.batch = batch;
        accepted = new boolean[batch.width];
    }

    void run(boolean withVectors) {
        for (int lane = 0; lane < batch.width; lane++) {
            start(lane);
        }
        int top = 0;
        for (int sweeps = 0; sweeps < MAX_SWEEPS_PER_ROW * batch.size && top < batch.size - 1; sweeps++) {
            top = step(top, withVectors);
        }
    }

    boolean isSolved(int lane) {
        return accepted[lane]
                && (batch.size == 1 || batch.first[lane] == batch.size - 1)
                && Double.isFinite(norm(lane));
    }

    private void start(int lane) {

        double norm = norm(lane);
        accepted[lane] = Batch.isModerate(norm);
        batch.floor[lane] = accepted[lane] ? norm * FLOOR : 0;
        for (int at = lane; !accepted[lane] && at < batch.size * batch.width; at += batch.width) {
            batch.diagonal[at] = 0;
            batch.beside[at] = 0;
        }
    }

    private double norm(int lane) {
        double sum = 0;
        for (int at = lane; at < batch.size * batch.width; at += batch.width) {
            sum += Math.abs(batch.diagonal[at]) + Math.abs(batch.beside[at]);
        }
        return sum;
    }

    /** Gives the first row that any lane still had to work on. */
    private int step(int fromRow, boolean withVectors) {
        batch.lanes.aim(batch, fromRow);
        int top = batch.size - 1;
        int bottom = 0;
        for (int lane = 0; lane < batch.width; lane++) {
            if (batch.first[lane] < batch.last[lane]) {
                top = Math.min(top, (int) batch.first[lane]);
                bottom = Math.max(bottom, (int) batch.last[lane]);
            }
        }
        if (top < bottom) {
            batch.lanes.sweep(batch, top, bottom);
            finishSweep();
            if (withVectors) {
                batch.lanes.rotate(batch, top, bottom);
            }
        }
        return top;
    }

    private void finishSweep() {
        for (int lane = 0; lane < batch.width; lane++) {
            if (batch.first[lane] < batch.last[lane]) {
                int at = ((int) batch.first[lane]) * batch.width + lane;
                batch.diagonal[at] -= batch.correction[lane];
                batch.beside[at] = batch.bulge[lane];
                batch.beside[((int) batch.last[lane]) * batch.width + lane] = 0;
            }
        }
    }
}
