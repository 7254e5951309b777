package org.bcialign.core.stages.evoked;

import org.bcialign.core.linalg.BlockToeplitz;
import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * Sums over all of a person's flashes, which give their mean and covariance.
 *
 * @param lagged of {@link BlockToeplitz#lagged}
 */
record Background(double count, Matrix sum, Matrix lagged) {
    static Background of(Flashes shape, Matrix rows) {
        return new Background(
                rows.rows(), Rows.mean(rows).times(rows.rows()), BlockToeplitz.lagged(rows, shape.channels()));
    }

    static Background fromState(State state) {
        return new Background(state.number("count"), state.matrix("sum"), state.matrix("lagged"));
    }

    State toState() {
        return State.EMPTY.with("count", count).with("sum", sum).with("lagged", lagged);
    }

    /** These, and others that count {@code factor} times. */
    Background plus(double factor, Background other) {
        return new Background(
                count + factor * other.count, sum.plus(factor, other.sum), lagged.plus(factor, other.lagged));
    }

    Matrix mean() {
        return sum.times(1 / count);
    }

    /** The mean lagged products about the mean. A lone flash has nothing to differ from, so it is taken as it is. */
    Matrix centred() {
        return count <= 1
                ? lagged
                : lagged.plus(-1 / count, BlockToeplitz.lagged(sum, lagged.rows()))
                        .times(1 / (count - 1));
    }
}
