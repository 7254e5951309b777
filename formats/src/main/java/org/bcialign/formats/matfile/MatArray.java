package org.bcialign.formats.matfile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bcialign.spi.InputException;
import org.bcialign.spi.Matrix;

/**
 * A numeric MATLAB array.
 *
 * @param values with the first index running fastest
 */
public record MatArray(int[] shape, double[] values) {
    public static MatArray scalar(double value) {
        return column(value);
    }

    public static MatArray column(double... values) {
        return new MatArray(new int[] {values.length, 1}, values);
    }

    /** Rows x columns, x pages if there are several. */
    public static MatArray of(List<Matrix> pages) {
        Matrix first = pages.get(0);
        if (pages.stream().anyMatch(page -> page.columns() != first.columns())) {
            throw new InputException(
                    "The trials differ in length, so they form no array. Give the study a window that fits all of them.");
        }
        int size = first.values().length;
        double[] values = new double[Math.multiplyExact(size, pages.size())];
        for (int page = 0; page < pages.size(); page++) {
            System.arraycopy(pages.get(page).transpose().values(), 0, values, page * size, size);
        }
        return new MatArray(
                pages.size() == 1
                        ? new int[] {first.rows(), first.columns()}
                        : new int[] {first.rows(), first.columns(), pages.size()},
                values);
    }

    /** MATLAB drops trailing axes of length 1. */
    public int length(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    /** The first page. */
    public Matrix matrix() {
        return Matrix.of(length(0), length(1), (row, column) -> values[column * length(0) + row]);
    }

    /** One matrix per index of the third axis that is named. */
    public List<Matrix> pages(int rowAxis, int columnAxis, int pageAxis) {
        int[] strides = {1, length(0), length(0) * length(1)};
        return IntStream.range(0, length(pageAxis))
                .mapToObj(page -> Matrix.of(
                        length(rowAxis),
                        length(columnAxis),
                        (row, column) -> values[
                                row * strides[rowAxis] + column * strides[columnAxis] + page * strides[pageAxis]]))
                .toList();
    }

    @Override
    public String toString() {
        return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
