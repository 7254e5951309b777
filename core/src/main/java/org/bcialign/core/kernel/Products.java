package org.bcialign.core.kernel;

import java.util.Arrays;
import org.bcialign.spi.Matrix;

/** Matrix products. Whatever the shapes, an entry is one chain of fused multiply-adds in the order of its terms. */
final class Products {
    /** The values of the left factor that stay in the cache while the right one passes. */
    private static final int BLOCK = 1 << 16;

    private static final int MIN_BLOCK_ROWS = 128;

    private Products() {}

    /** The product with the right factor, or with its transpose. */
    static Matrix multiply(Lanes lanes, Matrix left, Matrix right, boolean transposed) {
        int rows = left.rows();
        int depth = left.columns();
        int columns = transposed ? right.rows() : right.columns();
        Matrix product = Matrix.zeros(rows, columns);
        boolean symmetric = transposed && left == right;
        int span = 2 * lanes.width();
        int block = Math.min(rows, Math.max(MIN_BLOCK_ROWS, BLOCK / Math.max(depth, 1)));
        double[] packed = new double[Math.multiplyExact(depth, span)];
        Panel panel = new Panel(left.values(), depth);
        panel.from(packed, 0, lanes.width(), span);
        double[] edge = new double[columns % span == 0 ? 0 : rows * span];
        for (int top = 0; top < rows; top += block) {
            int bottom = Math.min(top + block, rows);
            for (int column = 0; column < (symmetric ? bottom : columns); column += span) {
                int count = Math.min(span, columns - column);
                int from = symmetric ? Math.max(top, column) : top;
                pack(right, transposed, column, count, packed, span);
                if (count == span) {
                    panel.into(product.values(), column, column + lanes.width(), columns);
                    lanes.multiply(panel, from, bottom);
                } else {
                    panel.into(edge, 0, lanes.width(), span);
                    lanes.multiply(panel, from, bottom);
                    copyRows(
                            edge,
                            from * span,
                            span,
                            product.values(),
                            from * columns + column,
                            columns,
                            bottom - from,
                            count);
                }
            }
        }
        if (symmetric) {
            mirror(product);
        }
        return product;
    }

    private static void pack(Matrix right, boolean transposed, int column, int count, double[] packed, int span) {
        if (transposed) {
            for (int i = 0; i < count; i++) {
                spread(right.values(), (column + i) * right.columns(), right.columns(), packed, i, span);
            }
        } else {
            copyRows(right.values(), column, right.columns(), packed, 0, span, right.rows(), count);
        }
    }

    private static void spread(double[] source, int from, int count, double[] target, int to, int step) {
        for (int i = 0; i < count; i++) {
            target[to + i * step] = source[from + i];
        }
    }

    private static void copyRows(
            double[] source, int from, int fromStep, double[] target, int to, int toStep, int rows, int count) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(source, from + row * fromStep, target, to + row * toStep, count);
        }
    }

    /** Copies the lower triangle over the upper. */
    static void mirror(Matrix square) {
        int size = square.rows();
        for (int row = 1; row < size; row++) {
            spread(square.values(), row * size, row, square.values(), row, size);
        }
    }

    /** Replaces a matrix by the mean of it and its transpose. */
    static void symmetrise(Matrix square) {
        int size = square.rows();
        double[] values = square.values();
        for (int row = 1; row < size; row++) {
            for (int column = 0; column < row; column++) {
                double mean = (values[row * size + column] + values[column * size + row]) * 0.5;
                values[row * size + column] = mean;
                values[column * size + row] = mean;
            }
        }
    }

    /** The product with one column. Eight rows go at once, whose sums do not wait for each other. */
    static Matrix multiplyColumn(Matrix left, double[] column) {
        int rows = left.rows();
        double[] product = new double[rows];
        int row = 0;
        for (; row + 8 <= rows; row += 8) {
            multiplyEight(left.values(), row, column, product);
        }
        for (; row < rows; row++) {
            product[row] = dot(left.values(), row * column.length, column);
        }
        return new Matrix(rows, 1, product);
    }

    private static double dot(double[] left, int from, double[] column) {
        double sum = 0;
        for (int k = 0; k < column.length; k++) {
            sum = Math.fma(left[from + k], column[k], sum);
        }
        return sum;
    }

    private static void multiplyEight(double[] left, int row, double[] column, double[] product) {
        int depth = column.length;
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        double sum7 = 0;
        for (int k = 0; k < depth; k++) {
            sum0 = Math.fma(left[row * depth + k], column[k], sum0);
            sum1 = Math.fma(left[(row + 1) * depth + k], column[k], sum1);
            sum2 = Math.fma(left[(row + 2) * depth + k], column[k], sum2);
            sum3 = Math.fma(left[(row + 3) * depth + k], column[k], sum3);
            sum4 = Math.fma(left[(row + 4) * depth + k], column[k], sum4);
            sum5 = Math.fma(left[(row + 5) * depth + k], column[k], sum5);
            sum6 = Math.fma(left[(row + 6) * depth + k], column[k], sum6);
            sum7 = Math.fma(left[(row + 7) * depth + k], column[k], sum7);
        }
        product[row] = sum0;
        product[row + 1] = sum1;
        product[row + 2] = sum2;
        product[row + 3] = sum3;
        product[row + 4] = sum4;
        product[row + 5] = sum5;
        product[row + 6] = sum6;
        product[row + 7] = sum7;
    }

    /** The product of a few rows with a matrix, which is read once for each, in order. */
    static Matrix multiplyRows(Matrix left, Matrix right) {
        int columns = right.columns();
        Matrix product = Matrix.zeros(left.rows(), columns);
        double[] sum = new double[columns];
        double[] term = new double[columns];
        for (int row = 0; row < left.rows(); row++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < right.rows(); k++) {
                // The compiler vectorises a loop only if its arrays share their index.
                System.arraycopy(right.values(), k * columns, term, 0, columns);
                addScaled(left.get(row, k), term, sum);
            }
            System.arraycopy(sum, 0, product.values(), row * columns, columns);
        }
        return product;
    }

    /** The same where each row of the matrix is an array of its own, so that four can be added at once. */
    static Matrix multiplyRows(Matrix left, double[][] right, int columns) {
        double[][] product = new double[left.rows()][columns];
        for (int row = 0; row < left.rows(); row++) {
            double[] factors = left.row(row);
            int k = 0;
            for (; k + 4 <= right.length; k += 4) {
                addFourScaled(factors, right, k, product[row]);
            }
            for (; k < right.length; k++) {
                addScaled(factors[k], right[k], product[row]);
            }
        }
        return Matrix.ofRows(product);
    }

    private static void addFourScaled(double[] factors, double[][] terms, int first, double[] sum) {
        double a = factors[first];
        double b = factors[first + 1];
        double c = factors[first + 2];
        double d = factors[first + 3];
        double[] w = terms[first];
        double[] x = terms[first + 1];
        double[] y = terms[first + 2];
        double[] z = terms[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.fma(d, z[i], Math.fma(c, y[i], Math.fma(b, x[i], Math.fma(a, w[i], sum[i]))));
        }
    }

    private static void addScaled(double factor, double[] term, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.fma(factor, term[i], sum[i]);
        }
    }
}
