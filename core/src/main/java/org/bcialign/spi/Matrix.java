package org.bcialign.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bcialign.core.util.ArrayProduct;

/** A dense real matrix, stored row by row. No operation changes its operands. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** Wraps {@code values} without copying them. */
    public Matrix(int rows, int columns, double[] values) {
        if (rows < 0 || columns < 0 || (long) rows * columns != values.length) {
            throw new InputException(
                    "A " + rows + " x " + columns + " matrix cannot hold " + values.length + " values.");
        }
        this.rows = rows;
        this.columns = columns;
        this.values = values;
    }

    /** Gives the entry at a row and a column. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        double[] values = new double[Math.multiplyExact(rows, columns)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[row * columns + column] = entries.at(row, column);
            }
        }
        return new Matrix(rows, columns, values);
    }

    /** Copies rows of equal length. */
    public static Matrix ofRows(double[]... rows) {
        return stack(
                Arrays.stream(rows).map(row -> new Matrix(1, row.length, row)).toList());
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (row, column) -> row == column ? 1 : 0);
    }

    /** Puts matrices of equal width one under another. */
    public static Matrix stack(List<Matrix> parts) {
        int width = parts.isEmpty() ? 0 : parts.get(0).columns;
        Matrix whole = zeros(parts.stream().mapToInt(Matrix::rows).sum(), width);
        int filled = 0;
        for (Matrix part : parts) {
            if (part.columns != width) {
                throw new InputException("Rows must have one length, but have " + width + " and " + part.columns + ".");
            }
            System.arraycopy(part.values, 0, whole.values, filled, part.values.length);
            filled += part.values.length;
        }
        return whole;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The storage itself, row by row. */
    public double[] values() {
        return values;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    /** A copy of one row. */
    public double[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }

    public Matrix selectRows(int... indices) {
        Matrix selected = zeros(indices.length, columns);
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(values, indices[i] * columns, selected.values, i * columns, columns);
        }
        return selected;
    }

    /** The columns from {@code from} up to, but without, {@code to}. */
    public Matrix sliceColumns(int from, int to) {
        Objects.checkFromToIndex(from, to, columns);
        Matrix slice = zeros(rows, to - from);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(values, row * columns + from, slice.values, row * slice.columns, slice.columns);
        }
        return slice;
    }

    public Matrix transpose() {
        Matrix transposed = zeros(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                transposed.values[column * rows + row] = values[row * columns + column];
            }
        }
        return transposed;
    }

    public Matrix times(Matrix right) {
        requireFit(columns == right.rows, right);
        return product(right, right.columns, false);
    }

    /** This matrix times the transpose of {@code right}. */
    public Matrix timesTransposed(Matrix right) {
        requireFit(columns == right.columns, right);
        return product(right, right.rows, true);
    }

    public Matrix times(double factor) {
        double[] scaled = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            scaled[i] = factor * values[i];
        }
        return new Matrix(rows, columns, scaled);
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    /** This matrix plus {@code factor} times {@code other}. */
    public Matrix plus(double factor, Matrix other) {
        requireFit(rows == other.rows && columns == other.columns, other);
        double[] sum = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            sum[i] = values[i] + factor * other.values[i];
        }
        return new Matrix(rows, columns, sum);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    /** The sum of the products of corresponding entries. */
    public double dot(Matrix other) {
        requireFit(rows == other.rows && columns == other.columns, other);
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * other.values[i];
        }
        return sum;
    }

    /** The Frobenius norm. */
    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double trace() {
        double sum = 0;
        for (int i = 0; i < Math.min(rows, columns); i++) {
            sum += get(i, i);
        }
        return sum;
    }

    public boolean isFinite() {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }

    private Matrix product(Matrix right, int width, boolean transposed) {
        return new Matrix(
                rows,
                width,
                ArrayProduct.ACTIVE.multiply(
                        values, right.values, rows, /* depth= */ columns, /* columns= */ width, transposed));
    }

    private void requireFit(boolean fits, Matrix other) {
        if (!fits) {
            throw new InputException("Matrices of " + this + " and " + other
                    + " do not fit together. Check the numbers of channels and samples.");
        }
    }
}
