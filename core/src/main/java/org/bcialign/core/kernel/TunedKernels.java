package org.bcialign.core.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/** The fast kernels. A matrix that they cannot take, such as one of an extreme scale, goes to EJML. */
final class TunedKernels implements Kernels {
    /** Beyond this size a batch outgrows the caches. */
    private static final int MAX_BATCHED_SIZE = 256;

    private static final int FEW = 3;
    /** About the multiply-adds of a decomposition, over the cube of its size. */
    private static final long DECOMPOSITION_WORK = 8;

    private final LaneSource source;

    /** Chooses the loops for a piece of work, given in multiply-adds. */
    @FunctionalInterface
    interface LaneSource {
        Lanes forWork(long work);

        /** The same for several matrices at once, which no live decision waits for. */
        default Lanes forBatch(long work) {
            return forWork(work);
        }
    }

    TunedKernels(LaneSource source) {
        this.source = source;
    }

    static Kernels on(Lanes lanes) {
        return new TunedKernels(work -> lanes);
    }

    @Override
    public Matrix multiply(Matrix left, Matrix right) {
        return left.rows() < FEW
                ? Products.multiplyRows(left, right)
                : Products.multiply(productLanes(left, right.columns()), left, right, false);
    }

    @Override
    public UnaryOperator<Matrix> multiplierBy(Matrix right) {
        double[][] rows = IntStream.range(0, right.rows()).mapToObj(right::row).toArray(double[][]::new);
        return left -> Products.multiplyRows(left, rows, right.columns());
    }

    @Override
    public Matrix multiplyTransposed(Matrix left, Matrix right) {
        if (left.rows() < FEW && right.rows() > left.rows()) {
            return multiplyTransposed(right, left).transpose();
        }
        return right.rows() == 1
                ? Products.multiplyColumn(left, right.values())
                : Products.multiply(productLanes(left, right.rows()), left, right, true);
    }

    private Lanes productLanes(Matrix left, int columns) {
        return columns < FEW ? PlainLanes.INSTANCE : source.forWork((long) left.values().length * columns);
    }

    @Override
    public List<Eigen> eigen(List<Matrix> symmetric) {
        List<Eigen> results = new ArrayList<>();
        inBatches(symmetric, (batch, from) -> {
            batch.decompose(true);
            for (int lane = 0; lane < Math.min(batch.width, symmetric.size() - from); lane++) {
                Matrix matrix = symmetric.get(from + lane);
                results.add(
                        batch.isSolved(lane) && matrix.isFinite()
                                ? batch.eigen(lane)
                                : EjmlKernels.INSTANCE.eigen(List.of(matrix)).get(0));
            }
        });
        return results;
    }

    @Override
    public List<double[]> eigenvalues(List<Matrix> symmetric) {
        return symmetric.isEmpty()
                ? List.of()
                : eigenvalues(Matrix.identity(symmetric.get(0).rows()), symmetric);
    }

    @Override
    public List<double[]> eigenvalues(Matrix whitener, List<Matrix> symmetric) {
        if (!fits(whitener, symmetric)) {
            return Kernels.super.eigenvalues(whitener, symmetric);
        }
        List<double[]> results = new ArrayList<>();
        inBatches(symmetric, (batch, from) -> {
            batch.whiten(whitener);
            batch.decompose(false);
            for (int lane = 0; lane < Math.min(batch.width, symmetric.size() - from); lane++) {
                double[] values = batch.isSolved(lane)
                        ? batch.values(lane)
                        : EjmlKernels.INSTANCE
                                .eigenvalues(whitener, List.of(symmetric.get(from + lane)))
                                .get(0);
                Arrays.sort(values);
                results.add(values);
            }
        });
        return results;
    }

    @Override
    public void logarithms(Matrix whitener, List<Matrix> matrices, ObjIntConsumer<double[]> sink) {
        if (!fits(whitener, matrices)) {
            Kernels.super.logarithms(whitener, matrices, sink);
            return;
        }
        double[] triangle = new double[Triangles.length(whitener.rows())];
        inBatches(matrices, (batch, from) -> {
            batch.whiten(whitener);
            batch.takeLogarithms();
            for (int lane = 0; lane < Math.min(batch.width, matrices.size() - from); lane++) {
                int index = from + lane;
                if (batch.hasLogarithm(lane)) {
                    batch.logarithm(lane, triangle);
                    sink.accept(triangle, index);
                } else {
                    Kernels.super.logarithms(
                            whitener, List.of(matrices.get(index)), (log, only) -> sink.accept(log, index));
                }
            }
        });
    }

    private static boolean fits(Matrix whitener, List<Matrix> matrices) {
        return whitener.rows() == whitener.columns()
                && (matrices.isEmpty() || matrices.get(0).rows() == whitener.rows());
    }

    /** Hands over each loaded batch, with the index of its first matrix. */
    private void inBatches(List<Matrix> matrices, ObjIntConsumer<Batch> work) {
        if (matrices.isEmpty()) {
            return;
        }
        int size = matrices.get(0).rows();
        for (Matrix matrix : matrices) {
            if (matrix.rows() != size || matrix.columns() != size || size == 0) {
                throw new InputException("Matrices of " + matrices.get(0) + " and " + matrix
                        + " are not square and of one size. Check the numbers of channels.");
            }
        }
        Lanes lanes = matrices.size() < 2 || size > MAX_BATCHED_SIZE
                ? PlainLanes.INSTANCE
                : source.forBatch(DECOMPOSITION_WORK * matrices.size() * size * size * size);
        Batch batch = Batch.borrow(lanes, size);
        for (int from = 0; from < matrices.size(); from += batch.width) {
            batch.load(matrices, from);
            work.accept(batch, from);
        }
        batch.giveBack();
    }

    @Override
    public boolean isPositiveDefinite(Matrix symmetric) {
        return Cholesky.factor(symmetric.values().clone(), symmetric.rows());
    }

    @Override
    public Matrix solvePositiveDefinite(Matrix a, Matrix b) {
        double[] factor = a.values().clone();
        return a.rows() == a.columns() && a.rows() == b.rows() && Cholesky.factor(factor, a.rows())
                ? Cholesky.solve(factor, b)
                : EjmlKernels.INSTANCE.solvePositiveDefinite(a, b);
    }
}
