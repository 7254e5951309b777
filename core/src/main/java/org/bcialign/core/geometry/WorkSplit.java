package org.bcialign.core.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.bcialign.core.util.Parallel;
import org.bcialign.spi.Matrix;

/** Cuts a list of matrices into shares for threads. The cuts, and so the order of any sum, depend on the list alone. */
final class WorkSplit {
    /** Both are multiples of every vector width. */
    private static final int MANY = 96;

    private static final int FEW = 24;
    private static final int LARGE_MATRIX = 40;

    private WorkSplit() {}

    /** Applies a function to each share and the index of its first matrix. */
    static <T> List<T> map(List<Matrix> matrices, BiFunction<List<Matrix>, Integer, T> function) {
        int length = matrices.isEmpty() || matrices.get(0).rows() < LARGE_MATRIX ? MANY : FEW;
        List<Integer> starts = new ArrayList<>();
        for (int first = 0; first < matrices.size(); first += length) {
            starts.add(first);
        }
        return Parallel.map(
                starts,
                first -> function.apply(matrices.subList(first, Math.min(first + length, matrices.size())), first));
    }
}
