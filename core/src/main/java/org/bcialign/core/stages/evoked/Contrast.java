package org.bcialign.core.stages.evoked;

import java.util.Arrays;
import org.bcialign.spi.Matrix;
import org.bcialign.spi.State;

/**
 * What labelled flashes x say of the response. A label y is 1 for a target and 0 for any other, or lies in between, and
 * p is the share of targets.
 *
 * @param sum of (y - p) x
 * @param excess the sum of y - p
 * @param weight the number of responses that the sum holds, once the mean flash is taken off
 */
record Contrast(Matrix sum, double excess, double weight) {
    static Contrast none(Flashes shape) {
        return new Contrast(Matrix.zeros(1, shape.size()), 0, 0);
    }

    static Contrast of(Matrix rows, double[] labels, double share) {
        Matrix centred = Matrix.of(1, labels.length, (i, j) -> labels[j] - share);
        return new Contrast(centred.times(rows), Arrays.stream(centred.values()).sum(), centred.dot(centred));
    }

    /** Soft labels understate their own spread, so they weigh what true ones would, as in expectation-maximisation. */
    static Contrast ofSoft(Matrix rows, double[] labels, double share) {
        Contrast plain = of(rows, labels, share);
        return new Contrast(plain.sum, plain.excess, labels.length * share * (1 - share));
    }

    static Contrast fromState(State state) {
        return new Contrast(state.matrix("sum"), state.number("excess"), state.number("weight"));
    }

    State toState() {
        return State.EMPTY.with("sum", sum).with("excess", excess).with("weight", weight);
    }

    /** This, and another that counts {@code factor} times. */
    Contrast plus(double factor, Contrast other) {
        return new Contrast(
                sum.plus(factor, other.sum), excess + factor * other.excess, weight + factor * other.weight);
    }

    Matrix about(Matrix meanFlash) {
        return sum.plus(-excess, meanFlash);
    }
}
