package org.bcialign.core.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The plain kernels, on EJML. */
final class EjmlKernels implements Kernels {
    static final Kernels INSTANCE = new EjmlKernels();

    private EjmlKernels() {}

    @Override
    public Matrix multiply(Matrix left, Matrix right) {
        Matrix product = Matrix.zeros(left.rows(), right.columns());
        CommonOps_DDRM.mult(view(left), view(right), view(product));
        return product;
    }

    @Override
    public Matrix multiplyTransposed(Matrix left, Matrix right) {
        Matrix product = Matrix.zeros(left.rows(), right.rows());
        CommonOps_DDRM.multTransB(view(left), view(right), view(product));
        return product;
    }

    @Override
    public List<Eigen> eigen(List<Matrix> symmetric) {
        return symmetric.stream().map(matrix -> decompose(matrix, true)).toList();
    }

    @Override
    public List<double[]> eigenvalues(List<Matrix> symmetric) {
        return symmetric.stream()
                .map(matrix -> decompose(matrix, false).values())
                .toList();
    }

    @Override
    public boolean isPositiveDefinite(Matrix symmetric) {
        return DecompositionFactory_DDRM.chol(symmetric.rows(), true)
                .decompose(view(symmetric).copy());
    }

    @Override
    public Matrix solvePositiveDefinite(Matrix a, Matrix b) {
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(a.rows());
        if (!solver.setA(view(a).copy())) {
            throw new InputException("A system of equations is singular. Use more trials or more regularisation.");
        }
        DMatrixRMaj solution = new DMatrixRMaj(b.rows(), b.columns());
        solver.solve(view(b).copy(), solution);
        return new Matrix(b.rows(), b.columns(), solution.data);
    }

    private static Eigen decompose(Matrix matrix, boolean withVectors) {
        int size = matrix.rows();
        if (!matrix.isFinite()) {
            throw new InputException("A matrix holds NaN or infinite values. Remove the trials that have them.");
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, withVectors, true);
        if (!solver.decompose(view(matrix).copy())) {
            throw new IllegalStateException("The eigendecomposition of a " + matrix + " matrix did not converge.");
        }
        double[] values = new double[size];
        Arrays.setAll(values, i -> solver.getEigenvalue(i).real);
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
        Matrix vectors = Matrix.zeros(withVectors ? size : 0, size);
        for (int row = 0; row < vectors.rows(); row++) {
            System.arraycopy(solver.getEigenVector(order[row]).data, 0, vectors.values(), row * size, size);
        }
        Arrays.sort(values);
        return new Eigen(values, vectors);
    }

    private static DMatrixRMaj view(Matrix matrix) {
        return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.values());
    }
}
