package org.bcialign.core.stages.classifiers;

import org.bcialign.core.linalg.Rows;
import org.bcialign.spi.Domain;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * Weighted sums over trials x and their class memberships r, which are all that a discriminant needs.
 *
 * @param sum of x
 * @param lagged of {@link Waveforms#lagged}
 * @param shares of r: 1 x classes
 * @param cross of r x': classes x features
 */
record Moments(double count, Matrix sum, Matrix lagged, Matrix shares, Matrix cross) {
    static Moments none(Waveforms shape, int classes) {
        return new Moments(
                0,
                Matrix.zeros(1, shape.size()),
                Matrix.zeros(shape.channels(), shape.size()),
                Matrix.zeros(1, classes),
                Matrix.zeros(classes, shape.size()));
    }

    static Moments of(Waveforms shape, Matrix vectors, Matrix memberships) {
        Matrix ones = Matrix.of(1, vectors.rows(), (i, j) -> 1);
        return new Moments(
                vectors.rows(),
                ones.times(vectors),
                shape.lagged(vectors),
                ones.times(memberships),
                memberships.transpose().times(vectors));
    }

    static Moments of(Waveforms shape, Domain labelled, int classes) {
        return of(shape, shape.vectors(labelled.data()), Rows.indicators(labelled.labels(), classes));
    }

    static Moments fromState(State state) {
        return new Moments(
                state.number("count"),
                state.matrix("sum"),
                state.matrix("lagged"),
                state.matrix("shares"),
                state.matrix("cross"));
    }

    State toState() {
        return State.EMPTY
                .with("count", count)
                .with("sum", sum)
                .with("lagged", lagged)
                .with("shares", shares)
                .with("cross", cross);
    }

    /** These, and others that count {@code factor} times. */
    Moments plus(double factor, Moments other) {
        return new Moments(
                count + factor * other.count,
                sum.plus(factor, other.sum),
                lagged.plus(factor, other.lagged),
                shares.plus(factor, other.shares),
                cross.plus(factor, other.cross));
    }

    /** The lagged products about the mean. */
    Matrix scatter(Waveforms shape) {
        return count == 0 ? lagged : lagged.plus(-1 / count, shape.lagged(sum));
    }

    /** Per class, the sum of (r - mean r)(x - mean x)': the response that sets it apart. */
    Matrix contrast() {
        return count == 0 ? cross : cross.plus(-1 / count, shares.transpose().times(sum));
    }
}
