package org.bcialign.core.auto;

import java.util.Arrays;
import org.bcialign.core.util.Statistics;
import org.bcialign.spi.Data;
import org.bcialign.spi.Decisions;
import org.bcialign.spi.Matrix;

/** Matrices with one row per trial. */
final class Rows {
    private Rows() {}

    /** Less the mean row. */
    static Matrix centred(Matrix rows) {
        return shifted(
                rows, Arrays.stream(Statistics.columnMeans(rows)).map(x -> -x).toArray());
    }

    /** With the same vector added to each row. */
    static Matrix shifted(Matrix rows, double[] by) {
        return Matrix.of(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) + by[j]);
    }

    /** Trials x classes: 1 for a trial's own class, else 0. */
    static Matrix indicators(int[] labels, int classes) {
        return Matrix.of(labels.length, classes, (i, k) -> labels[i] == k ? 1 : 0);
    }

    /** The log-probabilities behind some decisions, less each trial's mean. */
    static Matrix logits(Data data) {
        Decisions decisions = (Decisions) data;
        Matrix p = decisions.probabilities();
        if (p.columns() == 2) {
            return Matrix.of(p.rows(), 2, (i, k) -> (k - 0.5) * decisions.scores()[i]);
        }
        return Statistics.centreRows(Matrix.of(
                p.rows(), p.columns(), (i, k) -> Math.log(Math.max(p.get(i, k), Double.MIN_NORMAL))));
    }
}
