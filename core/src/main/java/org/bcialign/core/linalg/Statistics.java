package org.bcialign.core.linalg;

import java.util.Arrays;
import org.bcialign.spi.Matrix;

/** Small summaries of numbers. */
public final class Statistics {
    private Statistics() {}

    /** NaN when there are no values. */
    public static double median(double... values) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static double[] columnMeans(Matrix matrix) {
        double[] means = new double[matrix.columns()];
        for (int row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column < means.length; column++) {
                means[column] += matrix.get(row, column);
            }
        }
        Arrays.setAll(means, column -> means[column] / matrix.rows());
        return means;
    }

    /** The mean square of each column: its variance, once it is centred. */
    public static double[] columnPowers(Matrix matrix) {
        return columnMeans(Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> matrix.get(i, j) * matrix.get(i, j)));
    }

    /** Subtracts from each row its own mean. */
    public static Matrix centreRows(Matrix matrix) {
        int columns = matrix.columns();
        double[] values = matrix.values().clone();
        for (int start = 0; start < values.length; start += columns) {
            double sum = 0;
            for (int i = start; i < start + columns; i++) {
                sum += values[i];
            }
            double mean = sum / columns;
            for (int i = start; i < start + columns; i++) {
                values[i] -= mean;
            }
        }
        return new Matrix(matrix.rows(), columns, values);
    }
}
