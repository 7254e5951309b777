package org.bcialign.core.stages.features;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;

/**
 * Brings each feature of a training set into [0, 1].
 *
 * @param least one row
 * @param factors one row; zero for a constant feature
 */
record MinMaxScaler(Matrix least, Matrix factors) {
    static MinMaxScaler of(Matrix features) {
        Matrix columns = features.transpose();
        List<DoubleSummaryStatistics> spans = IntStream.range(0, columns.rows())
                .mapToObj(j -> Arrays.stream(columns.row(j)).summaryStatistics())
                .toList();
        return new MinMaxScaler(
                Matrix.of(1, spans.size(), (i, j) -> spans.get(j).getMin()), Matrix.of(1, spans.size(), (i, j) -> {
                    double width = spans.get(j).getMax() - spans.get(j).getMin();
                    return width > 0 ? 1 / width : 0;
                }));
    }

    Matrix apply(Matrix features) {
        return Rows.weighted(Rows.shifted(features, -1, least), factors);
    }
}
